package org.ppib.solve.admm;

import java.util.List;
import java.util.Optional;
import org.ppib.kernel.DescentCondition;
import org.ppib.kernel.core.Admm;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.RunListener;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.Status;

/** Algorithm 1 with fixed parameters, from one starting point. It can step until the next run begins. */
final class Run {
    /** Steps between two looks at the residuals, which cost about as much as a step. */
    private static final int STRIDE = 10;

    private final RunContext context;
    private final AdmmParameters parameters;
    private final Admm kernel;
    private final Optional<RunListener> listener;
    private final double[] x;
    private final double[] z;
    private final double[] lambda;
    private final double tolerance;
    private final Iterate start;
    /** At the tuned τ the condition is out of reach, and measuring the modulus would be wasted. */
    private final boolean measured;

    private double allowedModulus = Double.POSITIVE_INFINITY;
    private double modulus;
    private boolean discarded;
    private long k;
    private boolean accurate = true;

    /** Starts from the nearest point above the floor. */
    Run(RunContext context, AdmmParameters parameters, Iterate from, double tolerance) {
        this.context = context;
        listener = context.options.listener();
        this.parameters = parameters;
        this.tolerance = tolerance;
        start = Iterates.above(from, parameters.floor());
        x = start.x();
        z = start.z();
        lambda = start.lambda();
        kernel = context.kernel(x.length, parameters);
        kernel.start(x, z, lambda);
        measured = context.options.isProven() || parameters.perturbation() > AdaptiveSchedule.PERTURBATION;
        modulus = measured ? 0 : DescentCondition.worstModulus(parameters);
    }

    /** Makes the run end before the first step of a greater modulus. That step is discarded, and no listener sees it. */
    void allowModulus(double most) {
        allowedModulus = most;
    }

    /** Returns whether the run has ended in that way. It then has an {@link #iterate}, but no {@link #result}. */
    boolean discardedAStep() {
        return discarded;
    }

    Iterate start() {
        return start;
    }

    /** Takes this many steps, or fewer if time runs out or the paper's rule is in use and fires. */
    void advance(long count) {
        for (long i = 0; i < count && (k == 0 || !(context.deadline.passed() || paperRuleFires())); i++) {
            boolean solved = context.step(kernel, parameters.errors().bound(k + 1));
            if (measured && !admitStep()) {
                break;
            }
            k++;
            accurate &= solved;
            if (listener.isPresent()) {
                if (k == 1) {
                    listener.get().start(context.joint, parameters);
                    listener.get().accept(start);
                }
                listener.get().accept(iterate());
            }
        }
        context.settings.progress().update("splitting steps", context.steps(), 0);
    }

    /** Measures the step that the kernel has just taken, and undoes it if its modulus is more than is allowed. */
    private boolean admitStep() {
        Iterate before = Iterate.of(x, z, lambda);
        kernel.read(x, z, lambda);
        double own = Math.min(
                context.stepModulus.between(before.z(), z, parameters.beta()),
                DescentCondition.worstModulus(parameters));
        discarded = own > allowedModulus;
        if (discarded) {
            kernel.start(before.x(), before.z(), before.lambda());
        } else {
            modulus = Math.max(modulus, own);
        }
        return !discarded;
    }

    /** Goes on until the stopping rule holds, time runs out, a subproblem fails, or the run is this long. */
    void finish(long limit) {
        do {
            advance(Math.min(STRIDE, limit - k));
        } while (k < limit && canGoOn());
    }

    boolean canGoOn() {
        return !discarded && accurate && !converged() && !context.deadline.passed();
    }

    private boolean paperRuleFires() {
        return context.options.stoppingRule() == AdmmSettings.StoppingRule.PAPER
                && kernel.constraintResidual() <= tolerance;
    }

    /** Returns the largest of the quantities in the stationarity rule, each on the scale of its terms. */
    private double error() {
        double gradients = Math.max(kernel.xResidual(), kernel.zResidual() / context.marginalNorm) / parameters.beta();
        return Math.max(gradients, kernel.multiplierChange() / parameters.penalty());
    }

    boolean converged() {
        return context.options.stoppingRule() == AdmmSettings.StoppingRule.PAPER
                ? paperRuleFires()
                : error() <= tolerance;
    }

    long length() {
        return k;
    }

    Iterate iterate() {
        kernel.read(x, z, lambda);
        return Iterate.of(x, z, lambda);
    }

    RunResult result() {
        AdmmInfo.Residuals residuals =
                new AdmmInfo.Residuals(kernel.xResidual(), kernel.zResidual(), kernel.constraintResidual());
        Status status = status();
        List<String> notes = status == Status.FEASIBLE
                ? List.of("The paper's stopping rule fired at step " + k + ", where the run is not yet stationary.")
                : List.of();
        return new RunResult(iterate(), parameters, modulus, residuals, status, notes);
    }

    private Status status() {
        if (!accurate) {
            return Status.INACCURATE;
        }
        if (converged()) {
            return error() <= tolerance ? Status.STATIONARY : Status.FEASIBLE;
        }
        return context.deadline.passed() ? Status.OUT_OF_TIME : Status.OUT_OF_ITERATIONS;
    }
}
