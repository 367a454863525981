package org.ppib.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.table.CountedTable;
import org.ppib.model.Mechanism;
import org.ppib.model.TargetPosteriors;
import org.ppib.numeric.DoubleArrays;

/**
 * How often the fit's guesses are right on some data, averaged over the draw of U.
 *
 * @param bySymbol guessing the fit's likeliest target for each u
 * @param majority always guessing the fit's commonest target
 * @param newTargets the data's targets that the fit did not have, and so never guesses
 */
record Accuracy(double bySymbol, double majority, List<String> newTargets) {
    /** Returns nothing for a file that does not say what its symbols mean. */
    static Optional<Accuracy> of(MechanismFile file, Dataset data, Mechanism applied) {
        double[][] posteriors = file.targetGivenSymbol().orElse(null);
        double[] released = posteriors == null ? null : file.released().orElse(null);
        if (posteriors == null || released == null) {
            return Optional.empty();
        }
        double[] prior = new double[posteriors[0].length];
        for (int u = 0; u < released.length; u++) {
            DoubleArrays.addScaled(prior, released[u], posteriors[u], 0, prior.length);
        }
        List<List<String>> fitted =
                file.targets().filter(labels -> data.labelled()).orElse(CountedTable.numbered(prior.length));
        int[] places = LabelMatching.places(data.targetLabels(), fitted);
        double[][] pair = TargetPosteriors.withSymbol(data.joint(), applied);
        int commonest = TargetPosteriors.likeliest(prior);
        double bySymbol = 0;
        double majority = 0;
        for (int u = 0; u < pair.length; u++) {
            int guess = TargetPosteriors.likeliest(posteriors[u]);
            for (int y = 0; y < places.length; y++) {
                bySymbol += places[y] == guess ? pair[u][y] : 0;
                majority += places[y] == commonest ? pair[u][y] : 0;
            }
        }
        List<String> newTargets = new ArrayList<>();
        for (int y = 0; y < places.length; y++) {
            if (places[y] < 0) {
                newTargets.add(String.join(", ", data.targetLabels().get(y)));
            }
        }
        return Optional.of(new Accuracy(bySymbol, majority, newTargets));
    }
}
