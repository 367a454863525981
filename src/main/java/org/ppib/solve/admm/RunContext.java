package org.ppib.solve.admm;

import org.jspecify.annotations.Nullable;
import org.ppib.kernel.core.Admm;
import org.ppib.kernel.core.ProblemMatrices;
import org.ppib.kernel.core.ProjectedGradient;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.Settings;
import org.ppib.solve.projection.PrivateProjection;
import org.ppib.solve.search.Deadline;

/** One call of the ADMM or of Douglas–Rachford splitting: what its runs share, and the count of their steps. */
final class RunContext {
    /** The two methods have the same subproblems, and differ in where they update the multipliers. */
    @FunctionalInterface
    interface Step {
        /** Takes one step, and returns whether both subproblems met the bound. */
        boolean take(Admm kernel, double errorBound);
    }

    final JointDistribution joint;
    final Settings settings;
    final AdmmSettings options;
    final Deadline deadline;
    final double[] marginal;
    final double marginalNorm;
    final StepModulus stepModulus;

    private final Step step;
    private final double[][] secretInput;
    private final double[] secretMarginal;
    private final ProblemMatrices matrices;
    private @Nullable Admm workspace;
    private int workspaceSymbols;
    private long steps;
    private long missedSteps;

    RunContext(JointDistribution joint, Settings settings, Deadline deadline, Step step) {
        this.joint = joint;
        this.settings = settings;
        options = settings.admm();
        this.deadline = deadline;
        this.step = step;
        marginal = joint.inputMarginal();
        secretInput = joint.secretInput();
        secretMarginal = joint.secretMarginal();
        matrices = new ProblemMatrices(secretInput, joint.targetInput());
        stepModulus = new StepModulus(joint);
        marginalNorm = Math.sqrt(DoubleArrays.dot(marginal, marginal));
    }

    /** Returns the one workspace, reset to these parameters. It is built anew only when |U| changes. */
    Admm kernel(int symbols, AdmmParameters parameters) {
        Admm.Parameters values = new Admm.Parameters(
                parameters.beta(),
                parameters.penalty(),
                parameters.perturbation(),
                parameters.proximalWeight(),
                parameters.floor());
        if (workspace == null || workspaceSymbols != symbols) {
            workspace = new Admm(
                    matrices,
                    symbols,
                    parameters.metric(marginal.length),
                    values,
                    options.innerMethod() == AdmmSettings.InnerMethod.NEWTON
                            ? ProjectedNewton::new
                            : ProjectedGradient::new);
            workspaceSymbols = symbols;
        } else {
            workspace.reset(values);
        }
        return workspace;
    }

    /** Takes and counts one step, and returns whether both subproblems met the bound. */
    boolean step(Admm kernel, double errorBound) {
        boolean solved = step.take(kernel, errorBound);
        steps++;
        missedSteps += solved ? 0 : 1;
        return solved;
    }

    long steps() {
        return steps;
    }

    long missedSteps() {
        return missedSteps;
    }

    /** Returns the number of rows of the Newton step's matrix. */
    long systemSize() {
        return symbols() * (1L + joint.secrets() + joint.targets());
    }

    /** Returns the work of a step in units of some tens of nanoseconds. Step limits use it, so that no clock decides. */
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
        return options.metric() == AdmmSettings.Metric.MARGINAL ? parameters.withMetric(marginal) : parameters;
    }

    /** Returns the iterate's mechanism, made exactly private. */
    Mechanism toPrivateMechanism(Iterate iterate) {
        return madePrivate(Iterates.mechanism(iterate));
    }

    Mechanism madePrivate(Mechanism raw) {
        return joint.secrets() == 1 ? raw : PrivateProjection.of(joint, raw);
    }

    double objective(Mechanism mechanism, RatePenalty ratePenalty) {
        Figures figures = Figures.of(joint, mechanism);
        return ratePenalty.cost(figures.rate()) - ratePenalty.beta() * figures.utility();
    }

    /** Returns the objective plus |⟨λ, r⟩| over the privacy rows: a cheap, cautious estimate of it after the projection. */
    double merit(Iterate iterate, RatePenalty ratePenalty) {
        Mechanism mechanism = Iterates.mechanism(iterate);
        double leak = 0;
        double[] lambda = iterate.lambda();
        double[] output = mechanism.marginal(marginal);
        for (int s = 0; s < secretInput.length; s++) {
            double[] mass = mechanism.marginal(secretInput[s]);
            for (int u = 0; u < output.length; u++) {
                leak += lambda[u + output.length * (1 + s)] * (output[u] - mass[u] / secretMarginal[s]);
            }
        }
        return objective(mechanism, ratePenalty) + Math.abs(leak);
    }
}
