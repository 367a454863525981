package org.ppib.io.table;

import java.util.ArrayList;
import java.util.List;
import org.ppib.io.text.Messages;
import org.ppib.learn.Encoder;
import org.ppib.learn.Learner;
import org.ppib.learn.Response;
import org.ppib.learn.TrainingSample;
import org.ppib.solve.search.SearchSettings;

/** Tells the learner what to score in a table, and puts what it found into words. */
final class CellLearning {
    private final List<String> inputs;
    private final List<Response> protectedResponses = new ArrayList<>();
    private final List<Integer> targets;
    private final List<Integer> estimatedSecrets = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** A column of the secret that is also in X is known. The combinations of the others are estimated. */
    CellLearning(Table table, FeatureColumns features) {
        inputs = table.options().inputs();
        targets = table.options().targets().stream().map(table::column).toList();
        for (String secret : table.options().secrets()) {
            int place = features.placeOf(table.column(secret));
            if (place < 0) {
                estimatedSecrets.add(table.column(secret));
            } else {
                protectedResponses.add(new Response.Known(place));
            }
        }
        if (!estimatedSecrets.isEmpty()) {
            protectedResponses.add(new Response.Estimated(1));
        }
    }

    /** Returns, for each outcome of a record, the table's columns that it combines. */
    List<List<Integer>> outcomeColumns() {
        return List.of(targets, estimatedSecrets);
    }

    Encoder learn(TrainingSample sample, long seed, SearchSettings settings) {
        Learner.Result result = Learner.learn(
                sample,
                new Response.Estimated(0),
                protectedResponses,
                seed,
                settings.threads(),
                settings.progress()::update);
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
                "is mostly text that is too rare to learn from: write dates and amounts as plain numbers, or leave it"
                        + " out with TableOptions.withDropped";
            case TEXT_AMONG_NUMBERS -> "has some text among its numbers, which is read as labels and not by its value";
        };
    }

    List<String> warnings() {
        return warnings;
    }
}
