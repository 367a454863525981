package org.ppib.solve.admm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ppib.kernel.Admm;
import org.ppib.kernel.ProblemMatrices;
import org.ppib.kernel.ProjectedGradient;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.RunListener;
import org.ppib.solve.exact.PrivateProjection;
import org.ppib.solve.search.AdmmEnding;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.Termination;

/** One call of the ADMM or of Douglas–Rachford splitting: its data, its runs of the kernel, and their tally. */
final class RunContext {
    /** The two methods have the same subproblems, and differ in where they update the multipliers. */
    @FunctionalInterface
    interface Step {
        /** Takes one step, and returns whether both subproblems met the bound. */
        boolean take(Admm kernel, double errorBound);
    }

    /** Newton's matrix has this many rows at most: 32 MB, and a second for each factorisation. */
    private static final int LARGEST_SYSTEM = 2048;

    /** Steps between two looks at the residuals, which cost about as much as a step. */
    private static final int STRIDE = 10;

    private static final double CONSTANT_RATE = 1e-7;

    final JointDistribution joint;
    final SearchSettings settings;
    final AdmmChoices options;
    final Deadline deadline;
    final double[] marginal;
    long steps;

    private long missed;
    private final Step step;
    private final double[][] secretInput;
    private final double[] secretMarginal;
    private final double[][] targetInput;
    private final double marginalNorm;

    RunContext(JointDistribution joint, SearchSettings settings, AdmmChoices options, Deadline deadline, Step step) {
        this.joint = joint;
        this.settings = settings;
        this.options = options;
        this.deadline = deadline;
        this.step = step;
        marginal = joint.inputMarginal();
        secretInput = joint.secretInput();
        secretMarginal = joint.secretMarginal();
        targetInput = joint.targetInput();
        double sum = 0;
        for (double p : marginal) {
            sum += p * p;
        }
        marginalNorm = Math.sqrt(sum);
    }

    /** Solves for a β or a rate budget. */
    Outcome solve(Goal goal, Schedule descent) {
        validate();
        Schedule.Result result;
        Mechanism mechanism;
        if (goal instanceof Goal.RateBudget budget) {
            RateBudgetSearch.Point point = new RateBudgetSearch(this, descent, budget.rate()).search();
            result = point.result();
            mechanism = point.mechanism();
        } else {
            MultiStart starts = new MultiStart(this, descent);
            result = starts.best(Schedule.Aim.of(((Goal.TradeOff) goal).beta()), List.of(), starts.starts());
            mechanism = release(result.iterate());
        }
        List<String> notes = new ArrayList<>(result.notes());
        if (rate(mechanism) < CONSTANT_RATE && symbols() > 1 && goal instanceof Goal.TradeOff) {
            notes.add("The search ended at a constant mechanism. The exact method can prove whether that is the best.");
        }
        if (missed > 0) {
            notes.add("A subproblem missed its accuracy in " + missed + " of " + steps + " steps.");
        }
        AdmmEnding info = new AdmmEnding(
                result.parameters(),
                ConvergenceCondition.holds(joint, result.parameters()),
                result.residuals(),
                Figures.of(joint, Iterates.mechanism(result.iterate())),
                missed);
        Termination status =
                result.status().isSuccess() && deadline.passed() ? Termination.OUT_OF_TIME : result.status();
        return new Outcome(mechanism, status, steps, notes, null, info);
    }

    private void validate() {
        if (options.floor().orElse(0) * symbols() >= 1) {
            throw new InvalidInputException(
                    "floor is " + options.floor().orElse(0) + ": it must be below 1/|U| = 1/" + symbols());
        }
        if (options.newton() && systemSize() > LARGEST_SYSTEM) {
            throw new InvalidInputException("|U|(1 + |S| + |Y|) is " + systemSize() + ", and this method allows "
                    + LARGEST_SYSTEM + ": ask for fewer than " + symbols() + " symbols, or bin the target or secret");
        }
    }

    private long systemSize() {
        return symbols() * (1L + joint.secrets() + joint.targets());
    }

    /** Returns the work of a step in units of some tens of nanoseconds. Budgets use it, so that no clock decides. */
    long stepCost() {
        long size = systemSize();
        return 100 + joint.inputs() * (6L * symbols() + size * size / 64) + size * size * size / 64;
    }

    double rate(Iterate iterate) {
        return rate(Iterates.mechanism(iterate));
    }

    double rate(Mechanism mechanism) {
        return Figures.of(joint, mechanism).rate();
    }

    int symbols() {
        return settings.symbols().orElse(Math.max(2, joint.targets()));
    }

    /** Returns parameters with the given values, except where the user has set one. */
    AdmmParameters parameters(double beta, double rho, double tau, double gamma, double floor) {
        AdmmParameters parameters = AdmmParameters.of(
                        beta,
                        options.penalty().orElse(rho),
                        options.perturbation().orElse(tau),
                        options.proximalWeight().orElse(gamma),
                        options.floor().orElse(floor))
                .withErrors(options.errors());
        return options.marginalMetric() ? parameters.withMetric(marginal) : parameters;
    }

    /** Returns the iterate's mechanism, made exactly private. */
    Mechanism release(Iterate iterate) {
        return madePrivate(Iterates.mechanism(iterate));
    }

    Mechanism madePrivate(Mechanism raw) {
        return joint.secrets() == 1 ? raw : PrivateProjection.of(joint, raw);
    }

    double objective(Mechanism mechanism, Schedule.Aim aim) {
        Figures figures = Figures.of(joint, mechanism);
        return aim.cost(figures.rate()) - aim.beta() * figures.utility();
    }

    /** Returns the objective plus |⟨λ, r⟩| over the privacy rows: a cheap, cautious guess at that of its release. */
    double merit(Iterate iterate, Schedule.Aim aim) {
        Mechanism mechanism = Iterates.mechanism(iterate);
        double leak = 0;
        double[] lambda = iterate.lambda();
        double[] released = mechanism.marginal(marginal);
        for (int s = 0; s < secretInput.length; s++) {
            double[] mass = mechanism.marginal(secretInput[s]);
            for (int u = 0; u < released.length; u++) {
                leak += lambda[u + released.length * (1 + s)] * (released[u] - mass[u] / secretMarginal[s]);
            }
        }
        return objective(mechanism, aim) + Math.abs(leak);
    }

    /** Algorithm 1 with fixed parameters, from one starting point. */
    final class Run {
        final AdmmParameters parameters;
        private final Admm kernel;
        private final Optional<RunListener> listener = options.listener();
        private final double[] x;
        private final double[] z;
        private final double[] lambda;
        private final double tolerance;
        private long k;
        private boolean accurate = true;

        /** Starts from the nearest point above the floor. */
        Run(AdmmParameters parameters, Iterate from, double tolerance) {
            this.parameters = parameters;
            this.tolerance = tolerance;
            Iterate start = Iterates.above(from, parameters.floor());
            x = start.x();
            z = start.z();
            lambda = start.lambda();
            kernel = new Admm(
new ProblemMatrices(secretInput, targetInput), x.length, parameters.metric(marginal.length), new Admm.Parameters(parameters.beta(), parameters.penalty(), parameters.perturbation(), parameters.proximalWeight(), parameters.floor()),
                    options.newton() ? ProjectedNewton::new : ProjectedGradient::new);
            kernel.start(x, z, lambda);
            if (listener.isPresent()) {
                listener.get().start(joint, parameters);
                listener.get().accept(start);
            }
        }

        /** Takes this many steps, or fewer if time runs out or the paper's rule is in use and fires. */
        void advance(long count) {
            for (long i = 0; i < count && (k == 0 || !(deadline.passed() || paperRuleFires())); i++) {
                k++;
                steps++;
                if (!step.take(kernel, parameters.errors().bound(k))) {
                    missed++;
                    accurate = false;
                }
                if (listener.isPresent()) {
                    listener.get().accept(iterate());
                }
            }
            settings.progress().update("splitting steps", steps, 0);
        }

        /** Goes on until the stopping rule holds, time runs out, a subproblem fails, or the run is this long. */
        void finish(long limit) {
            do {
                advance(Math.min(STRIDE, limit - k));
            } while (k < limit && accurate && !converged() && !deadline.passed());
        }

        private boolean paperRuleFires() {
            return options.paperRule() && kernel.constraintResidual() <= tolerance;
        }

        /** Returns the largest of the quantities in the stationarity rule, each on the scale of its terms. */
        private double error() {
            double gradients = Math.max(kernel.xResidual(), kernel.zResidual() / marginalNorm) / parameters.beta();
            return Math.max(gradients, kernel.multiplierChange() / parameters.penalty());
        }

        boolean converged() {
            return options.paperRule() ? paperRuleFires() : error() <= tolerance;
        }

        long length() {
            return k;
        }

        Iterate iterate() {
            kernel.read(x, z, lambda);
            return Iterate.of(x, z, lambda);
        }

        Schedule.Result result() {
            AdmmEnding.Residuals residuals =
                    new AdmmEnding.Residuals(kernel.xResidual(), kernel.zResidual(), kernel.constraintResidual());
            Termination status = status();
            List<String> notes = status == Termination.FEASIBLE
                    ? List.of("The paper's stopping rule fired at step " + k + ", where the run is not yet stationary.")
                    : List.of();
            return new Schedule.Result(iterate(), parameters, residuals, status, notes);
        }

        private Termination status() {
            if (!accurate) {
                return Termination.INACCURATE;
            }
            if (converged()) {
                return error() <= tolerance ? Termination.STATIONARY : Termination.FEASIBLE;
            }
            return deadline.passed() ? Termination.OUT_OF_TIME : Termination.OUT_OF_ITERATIONS;
        }
    }
}
