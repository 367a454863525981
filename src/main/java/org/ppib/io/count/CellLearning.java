package org.ppib.io.count;

import java.util.ArrayList;
import java.util.List;
import org.ppib.io.table.FeatureColumns;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.Table;
import org.ppib.io.table.ValueCodes;
import org.ppib.io.text.Messages;
import org.ppib.learn.Encoder;
import org.ppib.learn.Learner;
import org.ppib.learn.Response;
import org.ppib.learn.TrainingSample;
import org.ppib.solve.Settings;

/** Tells the learner what to score in a table, and puts what it found into words. */
final class CellLearning {
    private final List<String> inputs;
    private final List<Response> protectedResponses = new ArrayList<>();
    private final List<List<Integer>> outcomes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * A secret's rows depend on P(secret, given columns | x). Those of its columns that are also in X are known, and the
     * combinations of the others are estimated.
     */
    CellLearning(Table table, FeatureColumns features) {
        inputs = table.options().inputs();
        outcomes.add(table.options().targets().stream().map(table::column).toList());
        SecretColumns columns = table.options().secretColumns();
        for (int secret = 0; secret < columns.count(); secret++) {
            List<String> names = new ArrayList<>(columns.group(secret, columns.all()));
            names.addAll(columns.given());
            List<Integer> estimated = new ArrayList<>();
            for (String name : names) {
                int place = features.placeOf(table.column(name));
                if (place < 0) {
                    estimated.add(table.column(name));
                } else if (!protectedResponses.contains(new Response.Known(place))) {
                    protectedResponses.add(new Response.Known(place));
                }
            }
            boolean scored = !columns.isPlain() && outcomes.contains(estimated);
            if (!estimated.isEmpty() && !scored) {
                protectedResponses.add(new Response.Estimated(outcomes.size()));
            }
            outcomes.add(estimated);
        }
    }

    /** Returns, for each outcome of a record, the table's columns that it combines. */
    List<List<Integer>> outcomeColumns() {
        return outcomes;
    }

    Encoder learn(TrainingSample sample, long seed, Settings settings) {
        Learner.Result result = Learner.learn(
                sample, new Response.Estimated(0), protectedResponses, seed, settings.threads(), settings.progress());
        for (Learner.Suspect suspect : result.suspects()) {
            warnings.add("column " + Messages.quote(inputs.get(suspect.column())) + " " + describe(suspect.doubt()));
        }
        for (int c = 0; c < inputs.size(); c++) {
            ValueCodes labels = new ValueCodes();
            result.encoder().features().get(c).labels().forEach(labels::add);
            warnings.addAll(labels.doubts(inputs.get(c)));
        }
        if (!result.predictive()) {
            warnings.add(
                    "in " + Messages.count(sample.size(), "record")
                            + " the columns of X predict the target no better than chance, so there is one cell and no utility");
        }
        return result.encoder();
    }

    private static String describe(Learner.Doubt doubt) {
        return switch (doubt) {
            case IDENTIFIER ->
                "looks like an identifier, since its values hardly ever repeat: TableOptions.withDropped leaves it out";
            case COPY_OF_TARGET ->
                "looks like a copy of the target, which it nearly determines: if new records will not have it,"
                        + " TableOptions.withDropped leaves it out";
            case RARE_LABELS ->
                "is mostly text that is too rare to learn from: write quantities as plain numbers, or leave it"
                        + " out with TableOptions.withDropped";
            case TEXT_AMONG_NUMBERS -> "has some text among its numbers, which is read as labels and not by its value";
        };
    }

    List<String> warnings() {
        return warnings;
    }
}
