package org.ppib.io;

import java.util.List;
import java.util.OptionalDouble;
import org.ppib.certificate.Certificate;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.Solution;

/** Writes a {@link MechanismFile}: what a person looks for comes first, and the long arrays last. */
@Internal
public final class MechanismWriter {
    private MechanismWriter() {}

    /** Writes every key, and leaves the object open for more. */
    public static JsonWriter begin(JsonWriter json, Solution solution, Dataset data) {
        double[] released = solution.mechanism().marginal(data.joint().inputMarginal());
        json.beginObject();
        json.put("format", MechanismFile.FORMAT).put("status", solution.status().word());
        request(json, solution);
        figures(json, solution);
        json.put("iterations", solution.iterations()).put("seconds", solution.seconds());
        json.key("notes").value(solution.notes());
        if (solution.admm().isPresent()) {
            admm(json.key("admm"), solution.admm().get());
        }
        source(json, data);
        json.key("pU").value(released);
        json.key("channel").value(solution.mechanism().toArray());
        Certificate proof = solution.certificate().orElse(null);
        if (proof == null || proof.hasBoxes()) {
            json.key("certificate").nullValue();
        }
        if (proof != null) {
            CertificateJson.write(json.key(proof.hasBoxes() ? "boxCertificate" : "certificate"), proof);
        }
        return json;
    }

    private static void request(JsonWriter json, Solution solution) {
        GoalJson.write(json.key("goal"), solution.goal());
        json.put("method", solution.method().word()).put("privacy", solution.isPrivate());
        if (solution.symbolLimit().isPresent()) {
            json.put("symbolLimit", solution.symbolLimit().getAsInt());
        }
        json.put("requestedGap", solution.requestedGap());
    }

    private static void figures(JsonWriter json, Solution solution) {
        Figures figures = solution.figures();
        json.put("symbols", solution.mechanism().symbols())
                .put("rate", figures.rate())
                .put("utility", figures.utility())
                .put("leakage", figures.leakage())
                .put("parityError", figures.parityError());
        if (solution.goal() instanceof Goal.TradeOff tradeOff) {
            json.put("objective", figures.objective(tradeOff.beta()));
        } else if (solution.goal() instanceof Goal.MaxUtility) {
            // The rate says something about R* only if the utility is J*.
            OptionalDouble least = solution.criticalRateLowerBound();
            json.put("maxUtility", figures.utility())
                    .putOrNull("criticalRate", least.isPresent() ? figures.rate() : Double.NaN)
                    .putOrNull("criticalRateLowerBound", least.orElse(Double.NaN));
        }
        json.putOrNull("gap", solution.gap().orElse(Double.NaN));
    }

    private static void admm(JsonWriter json, AdmmInfo run) {
        AdmmParameters parameters = run.parameters();
        json.beginObject()
                .put("proven", run.isProven())
                .put("beta", parameters.beta())
                .put("rho", parameters.penalty())
                .put("tau", parameters.perturbation())
                .put("gamma", parameters.proximalWeight())
                .put("floor", parameters.floor())
                .putOrNull("xResidual", run.xResidual())
                .putOrNull("zResidual", run.zResidual())
                .putOrNull("constraintResidual", run.constraintResidual())
                .putOrNull("rawLeakage", run.rawLeakage())
                .putOrNull("rawObjective", run.rawObjective())
                .put("missedInnerSolves", run.missedInnerSolves())
                .endObject();
    }

    private static void source(JsonWriter json, Dataset data) {
        data.writeCounts(json);
        if (data.table().isPresent()) {
            data.table().get().spec().write(json.key("table"));
        }
        if (data.labelled()) {
            labels(json.key("secrets"), data.secretLabels());
            labels(json.key("targets"), data.targetLabels());
            labels(json.key("inputs"), data.inputLabels());
        }
    }

    private static void labels(JsonWriter json, List<List<String>> labels) {
        json.beginArray();
        for (List<String> label : labels) {
            json.value(label);
        }
        json.endArray();
    }
}
