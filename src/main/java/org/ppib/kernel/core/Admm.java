package org.ppib.kernel.core;

/**
 * Algorithm 1. Both updates complete the square: with r = Ax − Bz, ⟨(1−τ)λ, r⟩ + (ρ/2)‖r‖² is (ρ/2)‖r + (1−τ)λ/ρ‖² plus
 * a constant. Arguments are stacked as in the paper: {@code z[u + |U|·input]} and {@code lambda[u + |U|·row]}.
 */
public final class Admm {
    /** β ≥ 0, ρ > 0, 0 ≤ τ ≤ 1, γ ≥ 0 and 0 ≤ floor ≤ 1/|U|. */
    public record Parameters(double beta, double rho, double tau, double gamma, double floor) {}

    final Subproblem xBlock;
    final Subproblem zBlock;
    private final ProblemMatrices problem;
    private final int symbols;
    private final double[] metric;
    private final Objective objective;
    private final InnerSolver xSolver;
    private final InnerSolver zSolver;
    private final double[] lambda;
    private final double[] bz;
    private double rho;
    private double tau;
    private double multiplierChange;

    /** Makes the workspace for runs with |U| = symbols and Q = diag(metric) ⊗ I ⪰ 0. */
    public Admm(
            ProblemMatrices problem, int symbols, double[] metric, Parameters parameters, InnerSolver.Factory inner) {
        this.problem = problem;
        this.symbols = symbols;
        this.metric = metric;
        objective = new Objective(problem);
        double[][] none = {};
        xBlock = new Subproblem(
                symbols, (x, g) -> objective.gradF0(x, g), (x, g) -> objective.f0(x, g), new double[1], none, none);
        zBlock = new Subproblem(
                symbols,
                (z, g) -> objective.gradH0(z, g),
                (z, g) -> objective.h0(z, g),
                problem.inputMarginal,
                problem.b,
                problem.inputGivenTarget);
        xSolver = inner.of(xBlock);
        zSolver = inner.of(zBlock);
        lambda = new double[symbols * problem.b.length];
        bz = new double[lambda.length];
        reset(parameters);
    }

    /** Takes new parameters. After the next {@link #start}, the steps are those of a new workspace to the last bit. */
    public void reset(Parameters parameters) {
        objective.beta = parameters.beta();
        rho = parameters.rho();
        tau = parameters.tau();
        multiplierChange = 0;
        xBlock.entropyWeights[0] = parameters.beta() - 1;
        // AᵀA = I, so the penalty on x has the form of a proximal term.
        xBlock.proximalWeights[0] = rho;
        for (int input = 0; input < metric.length; input++) {
            zBlock.proximalWeights[input] = parameters.gamma() * metric[input];
        }
        Vectors.fill(zBlock.rowWeights, rho);
        for (int y = 0; y < problem.targetMarginal.length; y++) {
            zBlock.rowWeights[problem.b.length + y] = parameters.beta() * problem.targetMarginal[y];
        }
        xBlock.floor = Math.max(parameters.floor(), Subproblem.LEAST_FLOOR);
        zBlock.floor = xBlock.floor;
        xSolver.reset();
        zSolver.reset();
    }

    /** Starts a run from x⁰, z⁰ and λ⁰. The first, and each column of the second, lie in the floored simplex. */
    public void start(double[] x, double[] z, double[] multipliers) {
        xBlock.setPoint(x);
        zBlock.setPoint(z);
        Vectors.copy(multipliers, lambda);
        anchorZ();
        applyB();
    }

    /** Takes one step, and returns whether both updates met E_k, the error bound. Zero asks for rounding level. */
    public boolean step(double errorBound) {
        boolean xSolved = updateX(errorBound);
        boolean zSolved = updateZ(errorBound);
        updateDual();
        return xSolved && zSolved;
    }

    /** x ← argmin F(x) + ⟨(1−τ)λ, Ax − Bz⟩ + (ρ/2)‖Ax − Bz‖². Returns whether it met the bound. */
    public boolean updateX(double errorBound) {
        for (int u = 0; u < symbols; u++) {
            xBlock.anchor[u][0] = bz[u] - (1 - tau) * lambda[u] / rho;
        }
        return xSolver.solve(errorBound);
    }

    /** z ← argmin H(z) + ⟨(1−τ)λ, Ax − Bz⟩ + (ρ/2)‖Ax − Bz‖² + (γ/2)‖z − zᵏ‖²_Q. Returns whether it met the bound. */
    public boolean updateZ(double errorBound) {
        anchorZ();
        for (int i = 0; i < lambda.length; i++) {
            zBlock.penaltyCentre[i] = ax(i) + (1 - tau) * lambda[i] / rho;
        }
        boolean solved = zSolver.solve(errorBound);
        applyB();
        return solved;
    }

    /** λ ← (1−τ)λ + ρ(Ax − Bz). */
    public void updateDual() {
        double sum = 0;
        for (int i = 0; i < lambda.length; i++) {
            double next = (1 - tau) * lambda[i] + rho * (ax(i) - bz[i]);
            sum += (next - lambda[i]) * (next - lambda[i]);
            lambda[i] = next;
        }
        multiplierChange = Math.sqrt(sum);
    }

    /** Returns dist(0, ∇F⁰(x) + Aᵀλ + N(x)), where N is the normal cone of the floored simplex. */
    public double xResidual() {
        double[][] gradient = xBlock.trialGradient; // Free between solves.
        objective.gradF0(xBlock.point, gradient);
        for (int u = 0; u < symbols; u++) {
            gradient[u][0] += lambda[u];
        }
        return xBlock.residual(gradient);
    }

    /** Returns dist(0, ∇H⁰(z) − Bᵀλ + N(z)). */
    public double zResidual() {
        double[][] gradient = zBlock.trialGradient;
        objective.gradH0(zBlock.point, gradient);
        for (int i = 0; i < lambda.length; i++) {
            Vectors.add(gradient[i % symbols], -lambda[i], problem.b[i / symbols]);
        }
        return zBlock.residual(gradient);
    }

    /** Returns ‖Ax − Bz‖. */
    public double constraintResidual() {
        double sum = 0;
        for (int i = 0; i < lambda.length; i++) {
            sum += (ax(i) - bz[i]) * (ax(i) - bz[i]);
        }
        return Math.sqrt(sum);
    }

    /** Returns F⁰(x). */
    public double f0() {
        objective.gradF0(xBlock.point, xBlock.trialGradient);
        return objective.f0(xBlock.point, xBlock.trialGradient);
    }

    /** Returns H⁰(z). */
    public double h0() {
        objective.gradH0(zBlock.point, zBlock.trialGradient);
        return objective.h0(zBlock.point, zBlock.trialGradient);
    }

    /** Returns F⁰(x) + H⁰(z) + ⟨(1−τ)λ, Ax − Bz⟩ + (ρ/2)‖Ax − Bz‖². */
    public double lagrangian() {
        double sum = f0() + h0();
        for (int i = 0; i < lambda.length; i++) {
            double r = ax(i) - bz[i];
            sum += ((1 - tau) * lambda[i] + rho / 2 * r) * r;
        }
        return sum;
    }

    /** Returns P(w), with Δz and Δλ from the last update of each. */
    public double lyapunov(double d, double eta1) {
        double memory = (1 - tau) / (2 * rho) * multiplierChange * multiplierChange;
        for (int u = 0; u < symbols; u++) {
            double[] change = zBlock.trial[u];
            Vectors.combine(change, zBlock.point[u], -1, zBlock.anchor[u]);
            for (double[] row : problem.b) {
                double image = Vectors.dot(row, change);
                memory += rho * eta1 * image * image;
            }
            for (int input = 0; input < change.length; input++) {
                memory += zBlock.proximalWeights[input] / 2 * change[input] * change[input];
            }
        }
        return lagrangian() - tau * (1 - tau) / (2 * rho) * Vectors.dot(lambda, lambda) + d * memory;
    }

    /** Returns ‖Δλ‖ in the last dual update. */
    public double multiplierChange() {
        return multiplierChange;
    }

    /** Copies x, z and λ into arrays of their lengths. */
    public void read(double[] x, double[] z, double[] multipliers) {
        xBlock.readPoint(x);
        zBlock.readPoint(z);
        Vectors.copy(lambda, multipliers);
    }

    private double ax(int i) {
        return i < symbols ? xBlock.point[i][0] : 0;
    }

    private void anchorZ() {
        for (int u = 0; u < symbols; u++) {
            Vectors.copy(zBlock.point[u], zBlock.anchor[u]);
        }
    }

    private void applyB() {
        for (int i = 0; i < bz.length; i++) {
            bz[i] = Vectors.dot(problem.b[i / symbols], zBlock.point[i % symbols]);
        }
    }

    /** λ ← λ + share·ρ(Ax − Bz). No part of Algorithm 1: it is the relaxation of the Douglas–Rachford baseline. */
    public void relaxDual(double share) {
        for (int i = 0; i < lambda.length; i++) {
            lambda[i] += share * rho * (ax(i) - bz[i]);
        }
    }
}
