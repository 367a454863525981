package org.ppib.solve.exact;

import java.util.Locale;
import org.ppib.model.Goal;
import org.ppib.solve.Settings;
import org.ppib.solve.lp.MasterProblem;
import org.ppib.solve.pricing.Proof;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.search.WorkMeter;

/** Writes a line for each round of a search, if the settings have a log. It spends no counted work. */
final class RoundLog {
    private final Settings settings;
    private final WorkMeter meter;

    RoundLog(Settings settings, WorkMeter meter) {
        this.settings = settings;
        this.meter = meter;
    }

    /** A round of {@link ColumnGeneration}, once it is priced. */
    void priced(int round, FeasiblePoint point, Proof proof) {
        if (settings.log().isPresent()) {
            double objective = point.projection.mechanism().objective(point.beta);
            write(
                    "columns  round=%d beta=%.6g symbols=%d objective=%.10g bound=%.10g gap=%.1e cells=%d",
                    round,
                    point.beta,
                    point.state.size(),
                    objective,
                    proof.bound(),
                    objective - proof.bound(),
                    proof.cellCount());
        }
    }

    /** A round of {@link LpColumnGeneration}. */
    void programme(long round, MasterProblem master, double bound, int cells) {
        write(
                "lp       round=%d symbols=%d utility=%.10g bound=%.10g gap=%.1e cells=%d",
                round, master.used.size(), master.utility, bound, bound - master.utility, cells);
    }

    /** A round of {@link RateBracketing}, with the best mechanism within the rate budget. */
    void bracketed(int round, ReducedMechanism mechanism, double bound) {
        write(
                "bracket  round=%d symbols=%d rate=%.10g utility=%.10g bound=%.10g gap=%.1e",
                round, mechanism.symbols, mechanism.rate, mechanism.utility, bound, bound - mechanism.utility);
    }

    /** A batch of {@link Restarts}, with the best result so far. */
    void restarted(int round, int starts, Candidate best, Goal goal) {
        boolean tradeOff = goal.isTradeOff();
        write(
                "restarts round=%d starts=%d symbols=%d %s=%.10g",
                round,
                starts,
                best.mechanism().symbols,
                tradeOff ? "objective" : "utility",
                tradeOff ? best.cost(goal) : best.mechanism().utility);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private void write(String format, Object... figures) {
        if (settings.log().isPresent()) {
            settings.log()
                    .get()
                    .accept(String.format(Locale.ROOT, format, figures)
                            + String.format(Locale.ROOT, " work=%.2e", meter.spent()));
        }
    }
}
