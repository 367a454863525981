package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.solve.search.Termination;
import org.ppib.solve.search.WorkMeter;

/** The exact solver's local search. Every step it accepts is private, and lowers the objective. */
final class LocalDescent {
    static final long DEFAULT_MAX_STEPS = 2000;

    /** Small enough not to show in any result, and large enough for a projection to tell a ghost's mass from zero. */
    static final double FAINT_BARRIER = 1e-12;

    private static final double FIRST_DAMPING = 0.05;
    private static final double LEAST_DAMPING = 1e-9;

    /** After a refused step, less damping than this would only repeat it. */
    private static final double RETRY_DAMPING = 1e-5;

    /** Damped more than this, Newton's step is no better than the plain one. */
    private static final double PLAIN_DAMPING = 4;

    /** A step whose projection needs more than this, and two for each constraint, went too far; a shorter one is cheaper. */
    private static final int TRIAL_STEPS = 25;

    private static final int MAX_IDLE_STEPS = 12;

    private final ReducedProblem atoms;
    private final WorkMeter budget;
    private final long maxSteps;
    private final int trialSteps;
    private FeasiblePoint position;
    private KlProjection spare;
    private double damping = FIRST_DAMPING;
    private @Nullable Consumer<ReducedMechanism> observer;

    LocalDescent(ReducedProblem atoms, FeasiblePoint start, long maxSteps, WorkMeter budget) {
        this.atoms = atoms;
        this.budget = budget;
        this.maxSteps = maxSteps;
        trialSteps = TRIAL_STEPS + 2 * atoms.basis.rank;
        position = start;
        spare = new KlProjection(atoms, start.state.size(), budget);
    }

    FeasiblePoint position() {
        return position;
    }

    /** Shows every accepted channel to an observer. */
    void observe(Consumer<ReducedMechanism> channels) {
        observer = channels;
    }

    /** Descends until the residual is within the tolerance, and says how it ended. */
    Termination run(double tolerance) {
        int idle = 0;
        double bestResidual = Double.POSITIVE_INFINITY;
        for (long step = 0; ; step++) {
            tidy(tolerance);
            if (position.residual <= tolerance) {
                return Termination.STATIONARY;
            }
            if (budget.exhausted()) {
                return budget.outOfTime() ? Termination.OUT_OF_TIME : Termination.FEASIBLE;
            }
            if (step >= maxSteps) {
                return Termination.OUT_OF_ITERATIONS;
            }
            FeasiblePoint before = position;
            budget.countSteps(1);
            if (!(position.excess < 3 && newtonStep()) && !plainStep()) {
                return Termination.INACCURATE;
            }
            if (position.value < before.value - before.noise() || position.residual < 0.9 * bestResidual) {
                idle = 0;
                bestResidual = position.residual;
            } else if (++idle > MAX_IDLE_STEPS) {
                return Termination.INACCURATE;
            }
        }
    }

    private boolean newtonStep() {
        position.projection.reduceHessian();
        LocalNewtonStep step = new LocalNewtonStep(
                position.state, position.symbolTarget, position.projection.hessian, position.beta, position.barrier);
        // Along a flat, a damped step gains too little to be judged, and would be damped ever more.
        damping = Math.min(damping, PLAIN_DAMPING);
        while (damping > LEAST_DAMPING && step.solve(damping) && step.expectedGain() <= 100 * position.noise()) {
            damping /= 16;
        }
        for (; damping <= PLAIN_DAMPING; damping *= 4) {
            if (!step.solve(damping)) {
                continue;
            }
            FeasiblePoint trial = FeasiblePoint.near(step.next(), position.beta, position.barrier, spare, trialSteps);
            // Close to the end, or where only ghosts move, rounding hides the gain, and the residual must judge.
            boolean visible = step.expectedGain() > 10 * position.noise();
            if (trial != null
                    && trial.value <= position.value + position.noise()
                    && (visible || trial.residual < position.residual)) {
                boolean good = !visible || position.stateValue - trial.stateValue > 0.5 * step.expectedGain();
                damping = good ? Math.max(damping / 8, LEAST_DAMPING) : damping * 2;
                accept(trial);
                return true;
            }
            damping = Math.max(damping * 2, RETRY_DAMPING);
        }
        damping = PLAIN_DAMPING;
        return false;
    }

    private boolean plainStep() {
        List<SymbolParameters> next = position.plainStep();
        FeasiblePoint trial = FeasiblePoint.near(next, position.beta, position.barrier, spare, 10 * trialSteps);
        if (trial == null) {
            trial = FeasiblePoint.of(atoms, next, 0, position.beta, position.barrier, budget);
        }
        if (trial != null) {
            accept(trial);
        }
        return trial != null;
    }

    private void accept(FeasiblePoint next) {
        boolean sameSize = next.state.size() == position.state.size();
        spare = sameSize ? position.projection : new KlProjection(atoms, next.state.size(), budget);
        position = next;
        if (observer != null) {
            observer.accept(next.projection.channel());
        }
    }

    /** Merges symbols that have met, which would make Newton's system singular, and drops ghosts where none is kept. */
    private void tidy(double tolerance) {
        // Near a phase transition, what a pair gains by staying apart is the square of β times its distance.
        double reach = Math.min(0.1 * Math.sqrt(tolerance), 0.01) / position.beta;
        List<SymbolParameters> kept = new ArrayList<>();
        for (SymbolParameters symbol : position.barrier > FAINT_BARRIER ? position.state : position.heavierThan(4)) {
            int twin = 0;
            while (twin < kept.size() && kept.get(twin).distance(symbol.posterior) > reach) {
                twin++;
            }
            if (twin < kept.size()) {
                kept.set(twin, kept.get(twin).mergedWith(symbol));
            } else {
                kept.add(symbol);
            }
        }
        int removed = position.state.size() - kept.size();
        if (removed > 0 || position.state.get(0).weight < 0.01 / kept.size()) {
            FeasiblePoint trial = FeasiblePoint.of(atoms, kept, position.beta, position.beta, position.barrier, budget);
            double allowed = position.noise() + (position.barrier > FAINT_BARRIER ? 1e-2 * tolerance : 0);
            if (trial != null && trial.value <= position.value + allowed) {
                accept(trial);
            }
        }
    }
}
