package org.ppib.solve.exact;

import java.util.Locale;
import java.util.function.Consumer;
import org.ppib.model.Goal;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.WorkMeter;

/** Writes a line for each round of a search, if the settings have a log. It spends no counted work. */
final class RoundLog {
    private final SearchSettings settings;
    private final WorkMeter meter;

    RoundLog(SearchSettings settings, WorkMeter meter) {
        this.settings = settings;
        this.meter = meter;
    }

    /** A round of {@link ColumnGeneration}, once it is priced. */
    void priced(int round, FeasiblePoint point, Proof proof) {
        settings.log().ifPresent(log -> {
            double objective = point.projection.mechanism().objective(point.beta);
            write(
                    log,
                    String.format(
                            Locale.ROOT,
                            "columns  round=%d beta=%.6g symbols=%d objective=%.10g bound=%.10g gap=%.1e cells=%d",
                            round,
                            point.beta,
                            point.state.size(),
                            objective,
                            proof.bound(),
                            objective - proof.bound(),
                            proof.cellCount()));
        });
    }

    /** A round of {@link LpColumnGeneration}. */
    void programme(long round, LpMaster master, double bound, int cells) {
        settings.log()
                .ifPresent(log -> write(
                        log,
                        String.format(
                                Locale.ROOT,
                                "lp       round=%d symbols=%d utility=%.10g bound=%.10g gap=%.1e cells=%d",
                                round,
                                master.used.size(),
                                master.utility,
                                bound,
                                bound - master.utility,
                                cells)));
    }

    /** A round of {@link RateBracketing}, with the best mechanism within the rate budget. */
    void bracketed(int round, ReducedMechanism mechanism, double bound) {
        settings.log()
                .ifPresent(log -> write(
                        log,
                        String.format(
                                Locale.ROOT,
                                "bracket  round=%d symbols=%d rate=%.10g utility=%.10g bound=%.10g gap=%.1e",
                                round,
                                mechanism.symbols,
                                mechanism.rate,
                                mechanism.utility,
                                bound,
                                bound - mechanism.utility)));
    }

    /** A batch of {@link Restarts}, with the best result so far. */
    void restarted(int round, int starts, Candidate best, Goal goal) {
        boolean tradeOff = goal instanceof Goal.TradeOff;
        settings.log()
                .ifPresent(log -> write(
                        log,
                        String.format(
                                Locale.ROOT,
                                "restarts round=%d starts=%d symbols=%d %s=%.10g",
                                round,
                                starts,
                                best.mechanism().symbols,
                                tradeOff ? "objective" : "utility",
                                tradeOff ? best.cost(goal) : best.mechanism().utility)));
    }

    private void write(Consumer<String> log, String line) {
        log.accept(line + String.format(Locale.ROOT, " work=%.2e", meter.spent()));
    }
}
