package org.ppib.data;

import org.jspecify.annotations.Nullable;
import org.ppib.io.Dataset;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Internal;

/** An evaluation as one JSON object, in nats. A check writes it again, and so tests every key that is added here. */
@Internal
public final class EvaluationJson {
    private EvaluationJson() {}

    /** Writes an evaluation, with its {@link Evaluation#noise}. */
    public static void write(JsonWriter json, Evaluation evaluation, @Nullable SamplingNoise noise) {
        Dataset data = evaluation.data();
        json.beginObject();
        evaluation.byKey().forEach(json::putOrNull);
        if (!data.secretColumns().isPlain()) {
            json.key("groupDistances").beginArray();
            for (Evaluation.Distance distance : evaluation.groupDistances()) {
                json.beginObject()
                        .key("secret")
                        .value(distance.secret())
                        .key("stratum")
                        .value(distance.stratum());
                json.put("distance", distance.observed())
                        .putOrNull("bound", distance.bound())
                        .endObject();
            }
            json.endArray();
        }
        json.key("predictionRates").beginArray();
        for (Evaluation.PredictionRates group : evaluation.predictionRates()) {
            json.beginObject()
                    .key("secret")
                    .value(group.secret())
                    .key("stratum")
                    .value(group.stratum());
            json.key("group").value(group.group()).key("rates").beginObject();
            group.rates().forEach(json::putOrNull);
            json.endObject().endObject();
        }
        json.endArray();
        json.put("fittedData", evaluation.isFittedData());
        json.key("unseen")
                .beginObject()
                .put("inputs", evaluation.unseenInputs())
                .put("share", evaluation.unseenShare());
        json.putOrNull("records", evaluation.unseenRecords()).endObject().key("noise");
        if (noise == null) {
            json.nullValue();
        } else {
            json.beginObject().put("leakage", noise.leakage()).put("leakage95", noise.leakageBound());
            json.put("parityError", noise.parityError()).put("parityError95", noise.parityErrorBound());
            json.put("includesFit", evaluation.file().sampleSize().isPresent());
            json.put("explainsLeakage", evaluation.isWithin(noise)).endObject();
        }
        data.withWarnings(evaluation.warnings())
                .writeCounts(json, evaluation.file().privacy().isRelaxed());
        json.endObject();
    }
}
