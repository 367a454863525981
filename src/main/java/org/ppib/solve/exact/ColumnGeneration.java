package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.pricing.Pricing;
import org.ppib.solve.pricing.Proof;
import org.ppib.solve.projection.BetaContinuation;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * The global optimum at one β, with a free alphabet, by column generation. A column is a symbol, and the restricted
 * master problem is the descent over the symbols at hand. {@link Pricing} finds columns of positive reduced gain; when
 * it finds none, its tree is the certificate. A large β is approached in stages.
 *
 * <p>Column generation is from Dantzig and Wolfe, "Decomposition principle for linear programs", Operations Research 8
 * (1960).
 */
final class ColumnGeneration {
    /** How well a stage on the way to β is solved: enough for the next stage to start near its optimum. */
    private static final double STAGE_GAP = 0.1;

    private static final int MAX_ROUNDS = 200;
    private static final int MAX_STAGE_ROUNDS = 8;
    private static final int MAX_FROZEN_ROUNDS = 20;

    /** A round that changes nothing is tried again with a hundredth of the barrier and tolerance, down to this. */
    private static final double MIN_TOLERANCE_SCALE = 1e-7;

    /** From this residual, finishing the descent is cheaper than a nearly full tree that proves too little. */
    private static final double NEARLY_THERE = 1e-4;

    /** A symbol this many times heavier than the barrier is active. */
    private static final double ACTIVE = 30;

    private final ReducedProblem problem;
    private final double beta;
    private final double gap;
    private final Settings settings;
    private final WorkMeter meter;
    private final RoundLog log;

    private boolean fullTree = true;
    private ReducedMechanism best;
    private Status status = Status.FEASIBLE;
    private @Nullable Proof proof;
    private boolean complete;

    /**
     * What a search found at one β.
     *
     * @param state where a search at a nearby β can start
     * @param complete whether the last tree settled every cell
     */
    record Result(
            double beta,
            ReducedMechanism mechanism,
            List<SymbolParameters> state,
            Status status,
            Proof proof,
            boolean complete) {}

    ColumnGeneration(ReducedProblem problem, double beta, double gap, Settings settings, WorkMeter meter) {
        this.problem = problem;
        this.beta = beta;
        this.gap = gap;
        this.settings = settings;
        this.meter = meter;
        log = new RoundLog(settings, meter);
        best = ReducedMechanism.constant(problem);
    }

    /** Settles for a small tree, which finds symbols but may prove little. */
    ColumnGeneration smallTree() {
        fullTree = false;
        return this;
    }

    /** Grows the alphabet from one symbol. */
    Result cold() {
        return from(best.toSymbols(), 0, BetaContinuation.stages(0, beta));
    }

    /** Starts from a result at another β. */
    Result near(Result other) {
        return from(other.state, other.beta, BetaContinuation.stages(other.beta, beta));
    }

    /** Starts from a mechanism that is nearly optimal. */
    Result near(ReducedMechanism mechanism) {
        return from(mechanism.condensed(problem.mostSymbols(), 0).toSymbols(), 0, new double[] {beta});
    }

    private Result from(List<SymbolParameters> start, double suited, double[] stages) {
        FeasiblePoint point = null;
        for (double stageBeta : stages) {
            boolean last = stageBeta == beta;
            if (!last && meter.exhausted()) {
                continue;
            }
            double gapGoal = last ? 0.7 * gap : Math.max(STAGE_GAP, gap * stageBeta / beta);
            point = point == null
                    ? project(start, suited, stageBeta, gapGoal)
                    : project(point.heavierThan(ACTIVE), point.beta, stageBeta, gapGoal);
            point = generateColumns(point, gapGoal, last);
        }
        return finish(Objects.requireNonNull(point));
    }

    /** Projects a state, or starts again from the constant mechanism, which needs no projection. */
    private FeasiblePoint project(List<SymbolParameters> state, double suited, double stageBeta, double gapGoal) {
        FeasiblePoint point = FeasiblePoint.of(problem, state, suited, stageBeta, barrier(gapGoal, 1), meter);
        return point != null ? point : FeasiblePoint.constant(problem, stageBeta, barrier(gapGoal, 1), meter);
    }

    /** Every symbol loosens the bound by the barrier, so it must be a small part of the gap. */
    private static double barrier(double gapGoal, double toleranceScale) {
        return Math.max(toleranceScale * Math.min(5e-4 * gapGoal, 1e-8), 2 * SearchPolicy.MIN_BARRIER);
    }

    /** The main loop, at one β. Only the last stage keeps a certificate. */
    private FeasiblePoint generateColumns(FeasiblePoint start, double gapGoal, boolean last) {
        Stage stage = new Stage(start, gapGoal, last);
        for (int round = 1; ; round++) {
            stage.descend();
            Pricing pricing = stage.price();
            log.priced(round, stage.point, pricing.proof());
            Decision decision = stage.decide(pricing, round);
            if (decision == Decision.STOP || (decision == Decision.ADD && !stage.add())) {
                return stage.point;
            }
        }
    }

    private enum Decision {
        ADD,
        DESCEND_FURTHER,
        STOP
    }

    /** The four phases of a round, and what one round hands to the next. */
    private final class Stage {
        private final double gapGoal;
        private final boolean last;
        private FeasiblePoint point;
        private @Nullable FeasiblePoint beforeAdding;
        private double bestReducedGain = 1;
        private double toleranceScale = 1;
        private double lowestObjective = Double.POSITIVE_INFINITY;

        /** A reduced gain below this may only show that the descent stopped early. */
        private double descentError;

        private List<SymbolParameters> kept = List.of();
        private List<SymbolParameters> entering = List.of();

        /**
         * Whether columns enter frozen while the objective stands still. Relaxed constraints can be redundant, which
         * leaves ν a range of which only part proves the bound. A column that shows the wrong part would descend onto its
         * neighbour, and let go of ν again.
         */
        private boolean freezing;

        private int frozenRounds;

        Stage(FeasiblePoint start, double gapGoal, boolean last) {
            point = start;
            this.gapGoal = gapGoal;
            this.last = last;
        }

        /** Solves the restricted master problem. */
        void descend() {
            settings.progress().update("growing the alphabet", point.state.size(), 0);
            // While there is much to gain, neither the descent nor the pricing needs to be exact.
            double tolerance = Math.max(0.05 * gapGoal, 1e-3 * Math.min(bestReducedGain, 1));
            LocalDescent descent = descentFrom(point);
            status = descent.run(toleranceScale * tolerance);
            if (last && status == Status.STATIONARY && descent.point().residual < NEARLY_THERE) {
                tolerance = 0.05 * gapGoal;
                status = descent.run(toleranceScale * tolerance);
            }
            point = descent.point();
            descentError = 10 * Math.min(point.residual, tolerance);
        }

        /** Searches for columns, and keeps the tree if it is the best proof so far. */
        Pricing price() {
            double leastGain = Math.max(gapGoal, descentError);
            Pricing pricing = new Pricing(problem, point, leastGain, meter);
            pricing.search(fullTree && last && leastGain <= gap);
            if (last && (proof == null || pricing.proof().bound() > proof.bound())) {
                proof = pricing.proof();
            }
            complete = pricing.complete();
            bestReducedGain = pricing.bestReducedGain();
            return pricing;
        }

        /** Chooses whether to go on, and which columns stay and enter. */
        Decision decide(Pricing pricing, int round) {
            ReducedMechanism mechanism = point.projection.mechanism();
            offer(mechanism);
            // If the last symbols added left no trace, they were lighter than the barrier or too near another.
            if (beforeAdding != null && point.repeats(beforeAdding) && bestReducedGain > 0) {
                toleranceScale /= problem.relaxation == null || freezing ? 100 : 1;
                freezing = problem.relaxation != null;
            }
            if (meter.exhausted()
                    || status == Status.OUT_OF_ITERATIONS
                    || toleranceScale < MIN_TOLERANCE_SCALE
                    || round >= (last ? MAX_ROUNDS : MAX_STAGE_ROUNDS)) {
                return Decision.STOP;
            }
            // Inactive symbols only cost work while the objective falls, and are the only progress once it has stopped.
            double objective = mechanism.objective(point.beta);
            boolean falling = objective < lowestObjective - gapGoal;
            kept = falling ? point.heavierThan(ACTIVE) : point.state;
            lowestObjective = Math.min(lowestObjective, objective);
            entering = pricing.best(Math.min(problem.mostSymbols() - kept.size(), 4 + kept.size()));
            if (freezing && !falling) {
                if (++frozenRounds > MAX_FROZEN_ROUNDS) {
                    return Decision.STOP;
                }
                entering =
                        entering.stream().map(symbol -> symbol.withFrozen(true)).toList();
            }
            if (!entering.isEmpty()) {
                return Decision.ADD;
            }
            if (!last || descentError <= gapGoal) {
                return Decision.STOP;
            }
            bestReducedGain = 0;
            beforeAdding = null;
            return Decision.DESCEND_FURTHER;
        }

        /** Adds the entering columns, or returns false if the result cannot be made private. */
        boolean add() {
            FeasiblePoint grown = enlarged(point, kept, entering, barrier(gapGoal, toleranceScale));
            if (grown == null) {
                return false;
            }
            beforeAdding = point;
            point = grown;
            return true;
        }
    }

    /** Adds symbols, with weights small enough to lower the objective; otherwise descent might undo the addition. */
    private @Nullable FeasiblePoint enlarged(
            FeasiblePoint point, List<SymbolParameters> kept, List<SymbolParameters> added, double barrier) {
        FeasiblePoint grown = null;
        for (double share = 1; share > 1e-10 && !meter.outOfTime(); share /= 20) {
            List<SymbolParameters> next = new ArrayList<>(kept);
            for (SymbolParameters symbol : added) {
                next.add(symbol.withWeight(share * symbol.weight));
            }
            grown = FeasiblePoint.of(problem, next, point.beta, point.beta, barrier, meter);
            // Losing the barrier's push from the inactive symbols that were dropped costs about the barrier each.
            double allowed = point.noise() + point.barrier * (point.state.size() - kept.size());
            if (grown != null && grown.bareValue() <= point.bareValue() + allowed + barrier / 10) {
                break;
            }
        }
        return grown;
    }

    private LocalDescent descentFrom(FeasiblePoint start) {
        return new LocalDescent(problem, start, settings.maxIterations().orElse(SearchPolicy.DEFAULT_MAX_STEPS), meter);
    }

    private void offer(ReducedMechanism mechanism) {
        if (mechanism.objective(beta) < best.objective(beta)) {
            best = mechanism;
        }
    }

    /** Removes the inactive symbols and the barrier, unless that would cost a noticeable part of the gap. */
    private Result finish(FeasiblePoint point) {
        FeasiblePoint active =
                FeasiblePoint.of(problem, point.heavierThan(ACTIVE), beta, beta, SearchPolicy.MIN_BARRIER, meter);
        Status before = status;
        if (active != null && before != Status.OUT_OF_ITERATIONS) {
            LocalDescent descent = descentFrom(active);
            status = descent.run(Math.min(gap, 1e-6));
            ReducedMechanism polished = descent.point().projection.mechanism();
            if (polished.objective(beta) <= best.objective(beta) + gap / 10) {
                best = polished;
            } else {
                status = before;
            }
        }
        if (meter.outOfTime()) {
            status = Status.OUT_OF_TIME;
        }
        ReducedMechanism mechanism = best.condensed(problem.mostSymbols(), gap / 1000 / beta);
        return new Result(beta, mechanism, point.heavierThan(ACTIVE), status, Objects.requireNonNull(proof), complete);
    }
}
