package org.ppib.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;

/**
 * The global optimum at one β, with a free alphabet: descend, survey, add the symbols that the survey found, and
 * repeat until it finds none and so becomes the certificate. A large β is approached in stages.
 */
final class GlobalSearch {
    /** How well a stage on the way to β is solved: enough for the next stage to start near its optimum. */
    private static final double STAGE_GAP = 0.1;

    private static final int MAX_ROUNDS = 200;
    private static final int MAX_STAGE_ROUNDS = 8;

    /** A symbol this many times heavier than the barrier is no ghost. */
    private static final double REAL = 30;

    private final Atoms atoms;
    private final double beta;
    private final double gap;
    private final Settings settings;
    private final Budget budget;

    private boolean thorough = true;
    private Channel best;
    private Status status = Status.FEASIBLE;
    private @Nullable Scout proof;

    /**
     * What a search found at one β.
     *
     * @param state where a search at a nearby β can start
     * @param bound the certificate's bound on the objective, before the checker's allowance for rounding
     */
    record Result(
            double beta, Channel channel, List<Symbol> state, Status status, double bound, Certificate certificate) {}

    GlobalSearch(Atoms atoms, double beta, double gap, Settings settings, Budget budget) {
        this.atoms = atoms;
        this.beta = beta;
        this.gap = gap;
        this.settings = settings;
        this.budget = budget;
        best = Channel.constant(atoms);
    }

    /** Settles for a small tree, which finds symbols but may prove little. */
    GlobalSearch hasty() {
        thorough = false;
        return this;
    }

    /** Grows the alphabet from one symbol. */
    Result cold() {
        return from(best.toSymbols(), 0, Position.stagesBelow(beta));
    }

    /** Starts from a result at another β. */
    Result near(Result other) {
        int stages = 0;
        while (Math.scalb(beta, -2 * stages) > Math.max(4.01 * other.beta, Position.MILD_BETA)) {
            stages++;
        }
        return from(other.state, other.beta, stages);
    }

    /** Starts from a channel that is nearly optimal. */
    Result near(Channel channel) {
        return from(channel.condensed(atoms.mostSymbols(), 0).toSymbols(), 0, 0);
    }

    private Result from(List<Symbol> start, double suited, int stages) {
        Position position = null;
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
    private Position settle(List<Symbol> state, double suited, double stageBeta, double target) {
        Position position = Position.of(atoms, state, suited, stageBeta, barrier(target), budget);
        return position != null ? position : Position.constant(atoms, stageBeta, barrier(target), budget);
    }

    /** Every symbol loosens the bound by the barrier, so it must be a small part of the gap. */
    private static double barrier(double target) {
        return Math.max(Math.min(5e-4 * target, 1e-8), 2 * NewtonDescent.FAINT_BARRIER);
    }

    private Position grow(Position start, double target, boolean last) {
        Position position = start;
        double worth = 1;
        double lastValue = Double.POSITIVE_INFINITY;
        for (int round = 1; ; round++) {
            settings.progress().update("growing the alphabet", position.state.size(), 0);
            double tolerance = Math.max(0.05 * target, 1e-3 * Math.min(worth, 1));
            position = descend(position, tolerance);
            Scout scout = look(position, Math.max(target, 10 * Math.min(position.residual, tolerance)), last);
            worth = scout.bestWorth();
            if (budget.exhausted()
                    || status == Status.OUT_OF_ITERATIONS
                    || round >= (last ? MAX_ROUNDS : MAX_STAGE_ROUNDS)) {
                return position;
            }
            // Ghosts are dead weight while the objective falls, and the only progress once it has stopped.
            double realValue = position.projection.channel().objective(position.beta);
            boolean falling = realValue < lastValue - target;
            lastValue = Math.min(lastValue, realValue);
            List<Symbol> next = new ArrayList<>(falling ? position.heavierThan(REAL) : position.state);
            List<Symbol> added = scout.best(Math.min(atoms.mostSymbols() - next.size(), 4 + next.size()));
            if (added.isEmpty()) {
                if (!last || 10 * Math.min(position.residual, tolerance) <= target) {
                    return position;
                }
                worth = 0;
                continue;
            }
            Position grown = enlarged(position, next, added);
            if (grown == null) {
                return position;
            }
            position = grown;
        }
    }

    /** Adds symbols, with weights small enough to lower the objective; otherwise descent might undo the addition. */
    private @Nullable Position enlarged(Position position, List<Symbol> kept, List<Symbol> added) {
        // A ghost's share of the barrier is −μ ln μ, which is under 30μ.
        double ceiling = position.value
                + position.noise()
                + 30 * position.barrier * (kept.size() + added.size() - position.state.size());
        ceiling = Math.max(ceiling, position.value + position.noise());
        Position grown = null;
        for (double share = 1; share > 1e-10 && !budget.outOfTime(); share /= 20) {
            List<Symbol> next = new ArrayList<>(kept);
            for (Symbol symbol : added) {
                next.add(symbol.withWeight(share * symbol.weight));
            }
            grown = Position.of(atoms, next, position.beta, position.beta, position.barrier, budget);
            if (grown != null && grown.value <= ceiling) {
                break;
            }
        }
        return grown;
    }

    private Position descend(Position start, double tolerance) {
        NewtonDescent descent = new NewtonDescent(
                atoms, start, settings.maxIterations().orElse(NewtonDescent.DEFAULT_MAX_STEPS), budget);
        status = descent.run(tolerance);
        return descent.position();
    }

    /** Surveys the posteriors, keeps the survey if it is the best proof so far, and returns what it found. */
    private Scout look(Position position, double target, boolean last) {
        Scout scout = new Scout(atoms, position, target, thorough && last && target <= gap, budget);
        if (last && (proof == null || scout.bound() > proof.bound())) {
            proof = scout;
        }
        return scout;
    }

    private void offer(Channel channel) {
        if (channel.objective(beta) < best.objective(beta)) {
            best = channel;
        }
    }

    /** Removes the ghosts and the barrier, unless that would cost a noticeable part of the gap. */
    private Result finish(Position position) {
        Position real = Position.of(atoms, position.heavierThan(REAL), beta, beta, NewtonDescent.FAINT_BARRIER, budget);
        Status grown = status;
        if (real != null && grown != Status.OUT_OF_ITERATIONS) {
            Channel polished = descend(real, Math.min(gap, 1e-6)).projection.channel();
            if (polished.objective(beta) <= best.objective(beta) + gap / 10) {
                best = polished;
            } else {
                status = grown;
            }
        }
        if (budget.outOfTime()) {
            status = Status.OUT_OF_TIME;
        }
        Channel channel = best.condensed(atoms.mostSymbols(), gap / 1000 / beta);
        Scout scout = Objects.requireNonNull(proof);
        return new Result(beta, channel, position.heavierThan(REAL), status, scout.bound(), scout.certificate());
    }
}
