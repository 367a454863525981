package org.ppib.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.JsonWriter;
import org.ppib.kernel.DescentCondition;
import org.ppib.model.AdmmParameters;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.report.Units;
import org.ppib.solve.AdmmSettings.Metric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "condition",
        description =
                "Say before a run whether ADMM parameters meet the sufficient-descent condition, and which gamma would.",
        customSynopsis = "ppib condition INPUT --beta B --rho RHO --tau TAU (--floor EPS | --modulus W) [OPTIONS]",
        sortOptions = false,
        footer = {
            "",
            "Exits 0 if the condition is met, or without --gamma if some gamma meets it;",
            "1 if not; 2 on bad input.",
            "",
            "Example:",
            "  ppib condition examples/paper.json --beta 25 --rho 2000 --tau 0.6 --floor 0.05"
        })
@SuppressWarnings("NullAway.Init")
final class ConditionCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = "A problem file or a table; - for standard input.")
    Path input;

    @Mixin
    Run run;

    @Mixin
    InputOptions reading;

    /** The parameters that are asked about. */
    static final class Run {
        @Option(names = "--beta", required = true, paramLabel = "B", description = "The weight of utility.")
        double beta;

        @Option(names = "--rho", required = true, paramLabel = "RHO", description = "The penalty.")
        double rho;

        @Option(names = "--tau", required = true, paramLabel = "TAU", description = "The perturbation, 0 to 1.")
        double tau;

        @Option(names = "--gamma", paramLabel = "GAMMA", description = "The weight of the proximal term, to be tested.")
        @Nullable
        Double gamma;

        @Option(names = "--floor", paramLabel = "EPS", description = "The least probability in any iterate.")
        double floor;

        @Option(
                names = "--modulus",
                paramLabel = "W",
                description = "Assume this modulus, as from an audit, in place of the floor's worst case.")
        @Nullable
        Double modulus;

        @Option(
                names = "--metric",
                paramLabel = "marginal|identity",
                description = "Weigh the proximal term by P(x), as solve does (default), or take Q = I.")
        Metric metric = Metric.MARGINAL;
    }

    @Override
    public Integer call() {
        if (run.floor > 0.5) {
            throw new InvalidInputException("--floor is " + run.floor + ": it must be at most 1/|U|");
        }
        AdmmParameters parameters =
                AdmmParameters.of(run.beta, run.rho, run.tau, run.gamma == null ? 0 : run.gamma, run.floor);
        JointDistribution joint = reading.load(input, true, null).joint().support();
        joint.independence().requirePlain("the condition");
        parameters = run.metric == Metric.MARGINAL ? parameters.withMetric(joint.inputMarginal()) : parameters;
        DescentCondition condition = run.modulus == null
                ? DescentCondition.of(joint.toArray(), parameters)
                : DescentCondition.of(joint.toArray(), parameters, run.modulus);
        show(json -> write(json, condition), out -> print(out, condition));
        return (run.gamma == null ? condition.obstacle().isEmpty() : condition.holds()) ? Main.DONE : Main.FAILED;
    }

    private void write(JsonWriter json, DescentCondition condition) {
        json.beginObject().key("conditionMet");
        (run.gamma == null ? json.nullValue() : json.value(condition.holds()))
                .putOrNull("sufficientGamma", condition.sufficientGamma().orElse(Double.NaN))
                .putOrNull("modulus", condition.modulus())
                .put("obstacle", condition.obstacle().orElse(null))
                .endObject();
    }

    private void print(PrintWriter out, DescentCondition condition) {
        if (condition.obstacle().isPresent()) {
            out.println("NOT met, for any gamma: " + condition.obstacle().get() + ".");
            if (Double.isInfinite(condition.modulus())) {
                out.println("Give a --floor, or the --modulus that ppib audit measured on a run.");
            }
            return;
        }
        if (run.gamma != null) {
            out.println(
                    condition.holds()
                            ? "Met: the Lyapunov function falls at every step after the first (Lemma 1)."
                            : "NOT met: a run may converge, but the theorem does not cover it.");
        }
        out.println("Every gamma from "
                + Units.plain(condition.sufficientGamma().orElseThrow(), 3) + " up meets the condition, with Q = "
                + (run.metric == Metric.MARGINAL ? "diag(P(x))." : "I."));
        String omega = Units.plain(condition.modulus(), 3);
        if (run.modulus == null) {
            out.println("That is for the worst modulus above this floor, (beta - 1)/floor = " + omega + ".");
            out.println("Most runs show far less: ppib audit measures it, and --modulus takes it.");
        } else {
            out.println("That is for a run whose steps show a modulus of at most " + omega + ".");
        }
        if (run.tau <= 2 - Math.sqrt(2)) {
            out.println("With tau above 0.586, gamma need not grow with rho.");
        }
    }
}
