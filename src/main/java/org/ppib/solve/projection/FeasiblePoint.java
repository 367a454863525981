package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.search.WorkMeter;

/**
 * A state together with the private mechanism that it defines at some β. Within a descent the projection may
 * stop early: the point is then <em>rough</em>, and its mechanism is private only once it is {@link #finished}.
 *
 * <p>The objective carries a barrier −μ Σ ln q_u. A useless symbol then fades to a weight of about μ instead of
 * to nothing, and is called <em>inactive</em>. Where the mechanism is nearly deterministic the active symbols barely
 * determine ν, and the inactive ones push it to where no prediction near theirs breaks the certificate.
 */
public final class FeasiblePoint {
    private static final int MAX_STEPS = 120;

    public final List<SymbolParameters> state;
    public final Projection projection;
    public final double beta;
    public final double barrier;

    /** P(U, Y), indexed [u][y]. */
    public final double[][] symbolTarget;

    /** The barrier objective of the state, less a constant. */
    public final double stateValue;

    /** The same for the mechanism: what the plain step's q and r would make of it. It is at most the state's. */
    public final double value;

    /** By about how much a prediction near one of the symbols can break the certificate's bound. */
    public final double residual;

    /** The largest factor by which a symbol's mass exceeds its weight. */
    public final double excess;

    public final boolean rough;

    /** The state as the projection loaded it. */
    private final List<SymbolParameters> loaded;

    private FeasiblePoint(List<SymbolParameters> loaded, Projection projection, double beta, double barrier) {
        this.projection = projection;
        this.beta = beta;
        this.barrier = barrier;
        this.loaded = loaded;
        rough = projection.surplus > 0;
        state = projection.withMultipliers(loaded);
        symbolTarget = projection.symbolTarget();
        // A rough point's values err on the high side, so that none is accepted for its roughness.
        double total = -1 - projection.logPartition() + 3 * projection.surplus;
        double plainGain = 0;
        double worst = 0;
        double most = 0;
        for (int u = 0; u < state.size(); u++) {
            SymbolParameters symbol = state.get(u);
            SymbolParameters fitted = symbol.refitted(symbolTarget[u], barrier);
            double drift = 0;
            for (int y = 0; y < symbolTarget[u].length; y++) {
                drift += beta * symbolTarget[u][y] * (fitted.logPrediction[y] - symbol.logPrediction[y]);
            }
            total += symbol.weight - barrier * Math.log(symbol.weight);
            plainGain += symbol.weight - fitted.weight * (1 + Math.log(symbol.weight / fitted.weight)) + drift;
            // A prediction's error costs its square over a curvature that may be a thousandth of the plain step's.
            double misfit = 1e3 * beta * (fitted.weight - barrier) * symbol.distance(fitted.prediction);
            double error = Math.max(Math.abs(symbol.weight - fitted.weight), misfit);
            worst = Math.max(worst, (error - barrier / 3) / symbol.weight);
            most = Math.max(most, fitted.weight / symbol.weight);
        }
        stateValue = total;
        value = total - plainGain;
        residual = worst;
        excess = most;
    }

    /** Projects a state whose multipliers are about right, in the given workspace. Returns null if that fails. */
    public static @Nullable FeasiblePoint near(
            List<SymbolParameters> state, double beta, double barrier, Projection workspace, int steps) {
        workspace.load(state, beta);
        return workspace.converge(steps) ? new FeasiblePoint(state, workspace, beta, barrier) : null;
    }

    /** Finishes the projection, in this point's workspace. Returns null if that fails. */
    public @Nullable FeasiblePoint finished() {
        return projection.converge(MAX_STEPS) ? new FeasiblePoint(loaded, projection, beta, barrier) : null;
    }

    /**
     * Projects a step from this point, or returns null as soon as its state is sure to be worse by {@code allowed}.
     *
     * @param accuracy the error in the values at which a rough point will do, or 0 for a private one
     */
    @Nullable
    public FeasiblePoint trial(
            List<SymbolParameters> next, double allowed, Projection workspace, int steps, double accuracy) {
        double least = -1 - stateValue - allowed;
        for (SymbolParameters symbol : next) {
            least += symbol.weight - barrier * Math.log(symbol.weight);
        }
        workspace.load(next, beta);
        workspace.nearby = projection.nearby;
        return workspace.converge(steps, least, accuracy) ? new FeasiblePoint(next, workspace, beta, barrier) : null;
    }

    /** Projects a state whose multipliers suit {@code suited}, or any β if that is zero. Returns null on failure. */
    public static @Nullable FeasiblePoint of(
            ReducedProblem problem,
            List<SymbolParameters> symbols,
            double suited,
            double beta,
            double barrier,
            WorkMeter meter) {
        List<SymbolParameters> state = withHeavyFirst(symbols);
        Projection workspace = Projection.of(problem, state.size(), meter);
        if (suited > 0) {
            FeasiblePoint direct = near(rescaled(state, beta / suited), beta, barrier, workspace, MAX_STEPS);
            if (direct != null) {
                return direct;
            }
        }
        // From a cold start at large β the search for ν is nearly a linear programme, so β rises in stages.
        state = rescaled(state, 0);
        double[] stages = BetaContinuation.stages(0, beta);
        for (int stage = 0; stage < stages.length - 1 && !meter.outOfTime(); stage++) {
            workspace.load(state, stages[stage]);
            workspace.converge(MAX_STEPS);
            state = rescaled(workspace.withMultipliers(state), BetaContinuation.FACTOR);
        }
        return near(state, beta, barrier, workspace, 4 * MAX_STEPS);
    }

    /** Returns the constant mechanism, which is private as it is. */
    public static FeasiblePoint constant(ReducedProblem problem, double beta, double barrier, WorkMeter meter) {
        List<SymbolParameters> state = ReducedMechanism.constant(problem).toSymbols();
        Projection workspace = Projection.of(problem, 1, meter);
        workspace.load(state, beta);
        return new FeasiblePoint(state, workspace, beta, barrier);
    }

    /** The first symbol's ν is the one held fixed, so it must not be a light one. The order is kept if it can be. */
    private static List<SymbolParameters> withHeavyFirst(List<SymbolParameters> symbols) {
        int heaviest = 0;
        for (int u = 1; u < symbols.size(); u++) {
            heaviest = symbols.get(u).weight > symbols.get(heaviest).weight ? u : heaviest;
        }
        List<SymbolParameters> ordered = new ArrayList<>(symbols);
        if (symbols.get(0).weight < 0.1 * symbols.get(heaviest).weight) {
            Collections.swap(ordered, 0, heaviest);
        }
        return ordered;
    }

    private static List<SymbolParameters> rescaled(List<SymbolParameters> state, double factor) {
        List<SymbolParameters> scaled = new ArrayList<>();
        for (SymbolParameters symbol : state) {
            scaled.add(symbol.withMultipliers(DoubleArrays.scaled(factor, symbol.nu), factor * symbol.price));
        }
        return scaled;
    }

    /** Returns the plain step: q ← P(U), r ← P(Y|U). */
    public List<SymbolParameters> plainStep() {
        List<SymbolParameters> next = new ArrayList<>();
        for (int u = 0; u < state.size(); u++) {
            next.add(state.get(u).refitted(symbolTarget[u], barrier));
        }
        return next;
    }

    /** Returns the symbols whose weight is at least this many times the barrier, none of them frozen. */
    public List<SymbolParameters> heavierThan(double multiple) {
        List<SymbolParameters> kept = new ArrayList<>();
        for (SymbolParameters symbol : state) {
            if (symbol.weight >= multiple * barrier) {
                kept.add(symbol.withFrozen(false));
            }
        }
        return kept;
    }

    /** Returns the mechanism's value without the barrier. */
    public double bareValue() {
        double bare = value;
        for (double[] row : symbolTarget) {
            double mass = DoubleArrays.sum(row);
            bare += (mass + barrier) * Math.log(mass + barrier) - barrier - (mass > 0 ? mass * Math.log(mass) : 0);
        }
        return bare;
    }

    /** Whether this is where an earlier point was, as far as their sizes and values can tell. */
    public boolean repeats(FeasiblePoint earlier) {
        return state.size() == earlier.state.size()
                && Math.abs(bareValue() - earlier.bareValue()) <= earlier.barrier + noise();
    }

    /** Returns the rounding error of the values, whose terms are of the size of β. */
    public double noise() {
        return 16 * Math.ulp(1 + beta);
    }
}
