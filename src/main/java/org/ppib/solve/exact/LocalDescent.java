package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.solve.Status;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.Projection;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * The exact solver's local search. Every step it accepts lowers the objective. A step is projected only as exactly as
 * judging it needs, and the next one makes up for the rest; the point at which a run ends is private.
 *
 * <p>The damping adapts as in Marquardt, "An algorithm for least-squares estimation of nonlinear parameters", Journal
 * of SIAM 11 (1963).
 */
final class LocalDescent {
    private static final double FIRST_DAMPING = 0.05;
    private static final double LEAST_DAMPING = 1e-9;

    /** After a refused step, less damping than this would only repeat it. */
    private static final double RETRY_DAMPING = 1e-5;

    /** Damped more than this, Newton's step is no better than the plain one. */
    private static final double PLAIN_DAMPING = 4;

    /**
     * A step whose projection needs more than this, and two for each constraint, went too far; a shorter one is
     * cheaper.
     */
    private static final int TRIAL_STEPS = 25;

    private static final int MAX_IDLE_STEPS = 12;

    /** A step's projection may err by this share of what the step is expected to gain. */
    private static final double ROUGHNESS = 0.01;

    private final ReducedProblem problem;
    private final WorkMeter meter;
    private final long maxSteps;
    private final int trialSteps;
    private FeasiblePoint point;

    /** The point before the last step, whose workspace may be in other use. */
    private FeasiblePoint previous;

    private Projection spare;
    private double damping = FIRST_DAMPING;
    private double ridge = 1;
    private double roughness = ROUGHNESS;
    private long steps;
    private int idleSteps;
    private double bestResidual = Double.POSITIVE_INFINITY;

    LocalDescent(ReducedProblem problem, FeasiblePoint start, long maxSteps, WorkMeter meter) {
        this.problem = problem;
        this.meter = meter;
        this.maxSteps = maxSteps;
        trialSteps = TRIAL_STEPS + 2 * problem.basis.rank;
        point = start;
        previous = start;
        spare = Projection.of(problem, start.state.size(), meter);
    }

    FeasiblePoint point() {
        return point;
    }

    /** Descends until the residual is within the tolerance, and says how it ended. */
    Status run(double tolerance) {
        Status end = null;
        while (end == null) {
            tidy(tolerance);
            end = step(tolerance);
            if (end != null && point.rough) {
                finishProjection();
                end = end == Status.STATIONARY ? null : end;
            }
        }
        return end;
    }

    /**
     * Makes a rough point private. A long flat in ν can hide from a rough projection that its step went uphill. The step
     * is then taken back, and the descent goes on with exact projections.
     */
    private void finishProjection() {
        FeasiblePoint finished = point.finished();
        if (finished == null || finished.value > previous.value + point.noise()) {
            roughness = 0;
            // The work limit must not cost what was reached before it.
            WorkMeter unlimited = meter.withLimit(Double.POSITIVE_INFINITY);
            FeasiblePoint back =
                    FeasiblePoint.of(problem, previous.state, point.beta, point.beta, point.barrier, unlimited);
            meter.collect(unlimited);
            accept(back != null ? back : FeasiblePoint.constant(problem, point.beta, point.barrier, meter));
        } else {
            point = finished;
        }
    }

    /** Takes one step, and returns null; or says why the descent is over. */
    private @Nullable Status step(double tolerance) {
        if (point.residual <= tolerance) {
            return Status.STATIONARY;
        }
        if (meter.exhausted()) {
            return meter.outOfTime() ? Status.OUT_OF_TIME : Status.FEASIBLE;
        }
        if (steps++ >= maxSteps) {
            return Status.OUT_OF_ITERATIONS;
        }
        FeasiblePoint before = point;
        meter.countSteps(1);
        if (!(point.excess < 3 && newtonStep()) && !plainStep()) {
            return meter.overrun() ? Status.FEASIBLE : Status.INACCURATE;
        }
        if (point.value < before.value - before.noise() || point.residual < 0.9 * bestResidual) {
            idleSteps = 0;
            bestResidual = point.residual;
        } else if (++idleSteps > MAX_IDLE_STEPS) {
            return Status.INACCURATE;
        }
        return null;
    }

    private boolean newtonStep() {
        LocalNewtonStep step = new LocalNewtonStep(point, ridge);
        if (point.rough && step.unfinished() > (previous.value - point.value) / 2) {
            finishProjection();
            step = new LocalNewtonStep(point, ridge);
        }
        // Along a flat, a damped step gains too little to be judged, and would be damped ever more.
        damping = Math.min(damping, PLAIN_DAMPING);
        while (damping > LEAST_DAMPING && step.solve(damping, meter) && step.expectedGain() <= 100 * point.noise()) {
            damping /= 16;
        }
        boolean definite = false;
        for (; damping <= PLAIN_DAMPING; damping *= 4) {
            if (!step.solve(damping, meter)) {
                continue;
            }
            definite = true;
            // Close to the end, or where only inactive symbols move, rounding hides the gain, and the residual must
            // judge.
            boolean visible = step.expectedGain() > 10 * point.noise();
            double allowed = step.expectedGain() + 100 * point.noise();
            FeasiblePoint trial =
                    point.trial(step.next(), allowed, spare, trialSteps, visible ? roughness * step.expectedGain() : 0);
            if (trial != null
                    && trial.value <= point.value + point.noise()
                    && (visible || trial.residual < point.residual)) {
                boolean good = !visible || point.stateValue - trial.stateValue > 0.5 * step.expectedGain();
                damping = good ? Math.max(damping / 8, LEAST_DAMPING) : damping * 2;
                accept(trial);
                return true;
            }
            damping = Math.max(damping * 2, RETRY_DAMPING);
        }
        damping = PLAIN_DAMPING;
        // The ridge on ν passes into the curvature in θ, where it can outweigh the P(u,y)/β of a very rare class.
        ridge = definite ? ridge : Math.max(ridge / 100, 1e-3 / point.beta);
        return false;
    }

    private boolean plainStep() {
        if (point.rough) {
            finishProjection();
        }
        List<SymbolParameters> next = point.plainStep();
        FeasiblePoint trial = FeasiblePoint.near(next, point.beta, point.barrier, spare, 10 * trialSteps);
        if (trial == null) {
            trial = FeasiblePoint.of(problem, next, 0, point.beta, point.barrier, meter);
        }
        if (trial != null) {
            accept(trial);
        }
        return trial != null;
    }

    private void accept(FeasiblePoint next) {
        boolean sameSize = next.state.size() == point.state.size();
        spare = sameSize ? point.projection : Projection.of(problem, next.state.size(), meter);
        previous = point;
        point = next;
    }

    /**
     * Merges symbols that have met, which would make Newton's system singular, and at the least barrier drops inactive
     * ones.
     */
    private void tidy(double tolerance) {
        // Near a phase transition, what a pair gains by staying apart is the square of β times its distance.
        double reach = Math.min(0.1 * Math.sqrt(tolerance), 0.01) / point.beta;
        List<SymbolParameters> kept = new ArrayList<>();
        for (SymbolParameters symbol : point.barrier > SearchPolicy.MIN_BARRIER ? point.state : point.heavierThan(4)) {
            int twin = 0;
            while (twin < kept.size()
                    && (symbol.frozen || kept.get(twin).frozen || kept.get(twin).distance(symbol.prediction) > reach)) {
                twin++;
            }
            if (twin < kept.size()) {
                kept.set(twin, kept.get(twin).mergedWith(symbol));
            } else {
                kept.add(symbol);
            }
        }
        int removed = point.state.size() - kept.size();
        if (removed > 0 || point.state.get(0).weight < 0.01 / kept.size()) {
            double allowed = point.noise() + (point.barrier > SearchPolicy.MIN_BARRIER ? 1e-2 * tolerance : 0);
            FeasiblePoint trial = FeasiblePoint.of(problem, kept, point.beta, point.beta, point.barrier, meter);
            if (trial != null && trial.value <= point.value + allowed) {
                accept(trial);
            }
        }
    }
}
