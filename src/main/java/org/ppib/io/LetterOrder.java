package org.ppib.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/** Puts the letters of a distribution in the order of a mechanism's labels. */
final class LetterOrder {
    private LetterOrder() {}

    /** Returns the place in the data of each of the mechanism's letters. Without labels the order is kept. */
    static int[] match(String variable, @Nullable List<List<String>> fitted, List<List<String>> data) {
        if (fitted == null || fitted.equals(data)) {
            return identity(data.size());
        }
        Map<List<String>, Integer> unmatched = new LinkedHashMap<>();
        for (int i = 0; i < data.size(); i++) {
            unmatched.put(data.get(i), i);
        }
        int[] places = new int[fitted.size()];
        for (int i = 0; i < places.length; i++) {
            Integer place = unmatched.remove(fitted.get(i));
            if (place == null) {
                throw new InvalidInputException("the mechanism was fitted with " + variable + " = "
                        + Messages.quote(fitted.get(i)) + ", which does not occur here");
            }
            places[i] = place;
        }
        if (!unmatched.isEmpty()) {
            throw new InvalidInputException(variable + " = "
                    + Messages.quote(unmatched.keySet().iterator().next())
                    + " occurs here, but the mechanism was fitted without it");
        }
        return places;
    }

    static JointDistribution apply(JointDistribution joint, int[] secrets, int[] inputs, int[] targets) {
        if (isIdentity(secrets) && isIdentity(inputs) && isIdentity(targets)) {
            return joint;
        }
        double[] cells = new double[secrets.length * inputs.length * targets.length];
        int i = 0;
        for (int s : secrets) {
            for (int x : inputs) {
                for (int y : targets) {
                    cells[i++] = joint.probability(s, x, y);
                }
            }
        }
        return JointDistribution.of(secrets.length, inputs.length, targets.length, cells)
                .withIndependence(joint.independence().select(secrets))
                .withExactWeights(joint.exactWeights()
                        .map(exact -> exact.select(secrets, inputs, targets))
                        .orElse(null));
    }

    private static boolean isIdentity(int[] places) {
        return Arrays.equals(places, identity(places.length));
    }

    private static int[] identity(int letters) {
        int[] places = new int[letters];
        Arrays.setAll(places, i -> i);
        return places;
    }
}
