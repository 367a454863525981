package org.ppib.cli;

import org.jspecify.annotations.Nullable;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.AdmmSettings.InnerMethod;
import org.ppib.solve.AdmmSettings.Metric;
import org.ppib.solve.AdmmSettings.StoppingRule;
import picocli.CommandLine.Option;

/** The options of {@code --method admm}. */
final class AdmmOptions {
    enum Regime {
        TUNED,
        PROVEN
    }

    @Option(
            names = "--params",
            paramLabel = "tuned|proven",
            description =
                    "With --method admm: fast parameters outside the theorem (default), or ones that meet its condition.")
    @Nullable
    Regime regime;

    @Option(names = "--rho", paramLabel = "RHO", description = "The penalty.")
    @Nullable
    Double rho;

    @Option(names = "--tau", paramLabel = "TAU", description = "The perturbation of the dual update, 0 to 1.")
    @Nullable
    Double tau;

    @Option(names = "--gamma", paramLabel = "GAMMA", description = "The weight of the proximal term.")
    @Nullable
    Double gamma;

    @Option(names = "--floor", paramLabel = "EPS", description = "The least probability in any iterate.")
    @Nullable
    Double floor;

    @Option(
            names = "--metric",
            paramLabel = "marginal|identity",
            description = "Weigh the proximal term by P(x) (default), or take Q = I.")
    @Nullable
    Metric metric;

    @Option(
            names = "--inner",
            paramLabel = "newton|gradient",
            description = "Solve subproblems by projected Newton (default), or the paper's projected gradient.")
    @Nullable
    InnerMethod inner;

    @Option(
            names = "--error-scale",
            paramLabel = "C",
            description = "Solve the subproblems of step k to C / k^P, not to rounding level.")
    @Nullable
    Double errorScale;

    @Option(names = "--error-power", paramLabel = "P", description = "That P, above 0.5 (default 2).")
    @Nullable
    Double errorPower;

    @Option(
            names = "--stop",
            paramLabel = "stationarity|paper",
            description = "Stop when stationary (default), or on the constraint residual alone.")
    @Nullable
    StoppingRule stop;

    @Option(names = "--tolerance", paramLabel = "TOL", description = "The tolerance of the stopping rule.")
    @Nullable
    Double tolerance;

    @Option(names = "--starts", paramLabel = "N", description = "The number of seeded starting points.")
    @Nullable
    Integer starts;

    AdmmSettings settings() {
        AdmmSettings settings = regime == Regime.PROVEN ? AdmmSettings.proven() : AdmmSettings.tuned();
        settings = rho == null ? settings : settings.withPenalty(rho);
        settings = tau == null ? settings : settings.withPerturbation(tau);
        settings = gamma == null ? settings : settings.withProximalWeight(gamma);
        settings = floor == null ? settings : settings.withFloor(floor);
        settings = metric == null ? settings : settings.withMetric(metric);
        settings = inner == null ? settings : settings.withInnerMethod(inner);
        settings = stop == null ? settings : settings.withStoppingRule(stop);
        settings = tolerance == null ? settings : settings.withTolerance(tolerance);
        settings = starts == null ? settings : settings.withStarts(starts);
        if (errorScale != null) {
            return settings.withErrors(new ErrorSchedule(errorScale, errorPower == null ? 2 : errorPower));
        }
        if (errorPower != null) {
            throw new InvalidInputException("--error-power needs --error-scale: without it the updates are exact");
        }
        return settings;
    }
}
