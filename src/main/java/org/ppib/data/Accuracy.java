package org.ppib.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.count.CountedTable;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;
import org.ppib.numeric.DoubleArrays;

/**
 * How often the fit's guesses are right on some data, averaged over the draw of U.
 *
 * @param bySymbol guessing the fit's likeliest target for each u
 * @param majority always guessing the fit's commonest target
 * @param gain the log loss that the fit's P(y|u) saves over its P(y), in nats
 * @param newTargets the data's targets that the fit did not have, and so never guesses
 */
record Accuracy(double bySymbol, double majority, double gain, List<String> newTargets) {
    /** Stands for the size of a fit that has none. */
    private static final double UNCOUNTED_RECORDS = 1e9;

    /** Returns nothing for a file that does not say what its symbols mean. */
    static Optional<Accuracy> of(MechanismFile file, Dataset data, Mechanism applied) {
        double[][] predictions = file.targetGivenSymbol().orElse(null);
        double[] released = predictions == null ? null : file.released().orElse(null);
        if (predictions == null || released == null) {
            return Optional.empty();
        }
        double[] prior = new double[predictions[0].length];
        for (int u = 0; u < released.length; u++) {
            DoubleArrays.addScaled(prior, released[u], predictions[u], 0, prior.length);
        }
        List<List<String>> fitted =
                file.targets().filter(labels -> data.labelled()).orElse(CountedTable.numbered(prior.length));
        int[] places = LabelMatching.places(data.targetLabels(), fitted);
        double[][] pair = Predictions.withSymbol(data.joint(), applied);
        int commonest = Predictions.likeliest(prior);
        double bySymbol = 0;
        double majority = 0;
        double gain = 0;
        double records = Math.max(1, file.sampleSize().orElse(UNCOUNTED_RECORDS));
        for (int u = 0; u < pair.length; u++) {
            int guess = Predictions.likeliest(predictions[u]);
            for (int y = 0; y < places.length; y++) {
                bySymbol += places[y] == guess ? pair[u][y] : 0;
                majority += places[y] == commonest ? pair[u][y] : 0;
                if (places[y] >= 0 && prior[places[y]] > 0) {
                    // One more record, spread as P(y), keeps the loss finite where the fit saw a symbol with one class.
                    double seen = records * released[u];
                    gain += pair[u][y]
                            * Math.log((seen * predictions[u][places[y]] / prior[places[y]] + 1) / (seen + 1));
                }
            }
        }
        List<String> newTargets = new ArrayList<>();
        for (int y = 0; y < places.length; y++) {
            if (places[y] < 0) {
                newTargets.add(String.join(", ", data.targetLabels().get(y)));
            }
        }
        return Optional.of(new Accuracy(bySymbol, majority, gain, newTargets));
    }
}
