package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.Termination;
import org.ppib.solve.search.WorkMeter;

/**
 * The global optimum at one β, with a free alphabet: descend, survey, add the symbols that the survey found, and
 * repeat until it finds none and so becomes the certificate. A large β is approached in stages.
 */
final class ColumnGeneration {
    /** How well a stage on the way to β is solved: enough for the next stage to start near its optimum. */
    private static final double STAGE_GAP = 0.1;

    private static final int MAX_ROUNDS = 200;
    private static final int MAX_STAGE_ROUNDS = 8;

    /** A round that changes nothing is tried again with a hundredth of the barrier and tolerance, down to this. */
    private static final double LEAST_CARE = 1e-7;

    /** A symbol this many times heavier than the barrier is no ghost. */
    private static final double REAL = 30;

    private final ReducedProblem atoms;
    private final double beta;
    private final double gap;
    private final SearchSettings settings;
    private final WorkMeter budget;

    private boolean thorough = true;
    private ReducedMechanism best;
    private Termination status = Termination.FEASIBLE;
    private @Nullable Pricing proof;

    /**
     * What a search found at one β.
     *
     * @param state where a search at a nearby β can start
     * @param bound the certificate's bound on the objective, before the checker's allowance for rounding
     */
    record Result(
            double beta,
            ReducedMechanism channel,
            List<SymbolParameters> state,
            Termination status,
            double bound,
            Certificate certificate) {}

    ColumnGeneration(ReducedProblem atoms, double beta, double gap, SearchSettings settings, WorkMeter budget) {
        this.atoms = atoms;
        this.beta = beta;
        this.gap = gap;
        this.settings = settings;
        this.budget = budget;
        best = ReducedMechanism.constant(atoms);
    }

    /** Settles for a small tree, which finds symbols but may prove little. */
    ColumnGeneration hasty() {
        thorough = false;
        return this;
    }

    /** Grows the alphabet from one symbol. */
    Result cold() {
        return from(best.toSymbols(), 0, FeasiblePoint.stagesBelow(beta, 0));
    }

    /** Starts from a result at another β. */
    Result near(Result other) {
        // A shade over four, so that rounding cannot add a stage to a fourfold step.
        return from(other.state, other.beta, FeasiblePoint.stagesBelow(beta, 4.01 * other.beta));
    }

    /** Starts from a channel that is nearly optimal. */
    Result near(ReducedMechanism channel) {
        return from(channel.condensed(atoms.mostSymbols(), 0).toSymbols(), 0, 0);
    }

    private Result from(List<SymbolParameters> start, double suited, int stages) {
        FeasiblePoint position = null;
        for (int stage = stages; stage >= 0; stage--) {
            if (stage > 0 && budget.exhausted()) {
                continue;
            }
            double stageBeta = Math.scalb(beta, -2 * stage);
            double target = stage == 0 ? 0.7 * gap : Math.max(STAGE_GAP, gap * stageBeta / beta);
            position = position == null
                    ? settle(start, suited, stageBeta, target)
                    : settle(position.heavierThan(REAL), position.beta, stageBeta, target);
            position = grow(position, target, stage == 0);
            offer(position.projection.channel());
        }
        return finish(Objects.requireNonNull(position));
    }

    /** Projects a state, or starts again from the constant mechanism, which needs no projection. */
    private FeasiblePoint settle(List<SymbolParameters> state, double suited, double stageBeta, double target) {
        FeasiblePoint position = FeasiblePoint.of(atoms, state, suited, stageBeta, barrier(target, 1), budget);
        return position != null ? position : FeasiblePoint.constant(atoms, stageBeta, barrier(target, 1), budget);
    }

    /** Every symbol loosens the bound by the barrier, so it must be a small part of the gap. */
    private static double barrier(double target, double care) {
        return Math.max(care * Math.min(5e-4 * target, 1e-8), 2 * LocalDescent.FAINT_BARRIER);
    }

    private FeasiblePoint grow(FeasiblePoint start, double target, boolean last) {
        FeasiblePoint position = start;
        FeasiblePoint previous = null;
        double worth = 1;
        double care = 1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int round = 1; ; round++) {
            settings.progress().update("growing the alphabet", position.state.size(), 0);
            // While there is much to gain, neither the descent nor the survey needs to be exact.
            double tolerance = Math.max(0.05 * target, 1e-3 * Math.min(worth, 1));
            position = descend(position, care * tolerance);
            double doubt = 10 * Math.min(position.residual, tolerance);
            Pricing scout = look(position, Math.max(target, doubt), last);
            worth = scout.bestWorth();
            // If the last symbols added left no trace, they were lighter than the barrier or too near another.
            if (previous != null && position.repeats(previous) && worth > 0) {
                care /= 100;
            }
            boolean spent = budget.exhausted() || status == Termination.OUT_OF_ITERATIONS || care < LEAST_CARE;
            if (spent || round >= (last ? MAX_ROUNDS : MAX_STAGE_ROUNDS)) {
                return position;
            }
            // Ghosts are dead weight while the objective falls, and the only progress once it has stopped.
            double objective = position.projection.channel().objective(position.beta);
            List<SymbolParameters> kept = objective < lowest - target ? position.heavierThan(REAL) : position.state;
            lowest = Math.min(lowest, objective);
            List<SymbolParameters> added = scout.best(Math.min(atoms.mostSymbols() - kept.size(), 4 + kept.size()));
            if (added.isEmpty()) {
                if (!last || doubt <= target) {
                    return position;
                }
                worth = 0;
                previous = null;
                continue;
            }
            FeasiblePoint grown = enlarged(position, kept, added, barrier(target, care));
            if (grown == null) {
                return position;
            }
            previous = position;
            position = grown;
        }
    }

    /** Adds symbols, with weights small enough to lower the objective; otherwise descent might undo the addition. */
    private @Nullable FeasiblePoint enlarged(
            FeasiblePoint position, List<SymbolParameters> kept, List<SymbolParameters> added, double barrier) {
        FeasiblePoint grown = null;
        for (double share = 1; share > 1e-10 && !budget.outOfTime(); share /= 20) {
            List<SymbolParameters> next = new ArrayList<>(kept);
            for (SymbolParameters symbol : added) {
                next.add(symbol.withWeight(share * symbol.weight));
            }
            grown = FeasiblePoint.of(atoms, next, position.beta, position.beta, barrier, budget);
            // Losing the barrier's push from the ghosts that were dropped costs about the barrier each.
            double allowed = position.noise() + position.barrier * (position.state.size() - kept.size());
            if (grown != null && grown.bareValue() <= position.bareValue() + allowed + barrier / 10) {
                break;
            }
        }
        return grown;
    }

    private FeasiblePoint descend(FeasiblePoint start, double tolerance) {
        LocalDescent descent =
                new LocalDescent(atoms, start, settings.maxIterations().orElse(LocalDescent.DEFAULT_MAX_STEPS), budget);
        status = descent.run(tolerance);
        return descent.position();
    }

    /** Surveys the posteriors, keeps the survey if it is the best proof so far, and returns what it found. */
    private Pricing look(FeasiblePoint position, double target, boolean last) {
        Pricing scout = new Pricing(atoms, position, target, thorough && last && target <= gap, budget);
        if (last && (proof == null || scout.bound() > proof.bound())) {
            proof = scout;
        }
        return scout;
    }

    private void offer(ReducedMechanism channel) {
        if (channel.objective(beta) < best.objective(beta)) {
            best = channel;
        }
    }

    /** Removes the ghosts and the barrier, unless that would cost a noticeable part of the gap. */
    private Result finish(FeasiblePoint position) {
        FeasiblePoint real =
                FeasiblePoint.of(atoms, position.heavierThan(REAL), beta, beta, LocalDescent.FAINT_BARRIER, budget);
        Termination grown = status;
        if (real != null && grown != Termination.OUT_OF_ITERATIONS) {
            ReducedMechanism polished =
                    descend(real, Math.min(gap, 1e-6)).projection.channel();
            if (polished.objective(beta) <= best.objective(beta) + gap / 10) {
                best = polished;
            } else {
                status = grown;
            }
        }
        if (budget.outOfTime()) {
            status = Termination.OUT_OF_TIME;
        }
        ReducedMechanism channel = best.condensed(atoms.mostSymbols(), gap / 1000 / beta);
        Pricing scout = Objects.requireNonNull(proof);
        return new Result(beta, channel, position.heavierThan(REAL), status, scout.bound(), scout.certificate());
    }
}
