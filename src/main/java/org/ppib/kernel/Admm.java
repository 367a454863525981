package org.ppib.kernel;

/**
 * Internal. Algorithm 1 of Zhong, Assaad and Sreekumar, "Information Bottleneck under Perfect Privacy", over the
 * simplex with a floor. The constructor makes the whole workspace; nothing after it allocates, and nothing validates.
 *
 * <p>Vectors are stacked as in the paper: {@code z[u + |U|·x]} and {@code lambda[u + |U|·row]}. Both subproblems
 * complete the square: ⟨(1−τ)λ, r⟩ + (ρ/2)‖r‖² is (ρ/2)‖r + (1−τ)λ/ρ‖² plus a constant, where r = Ax − Bz.
 */
public final class Admm {
    private final int symbols;
    private final double rho;
    private final double tau;
    private final Subproblem x;
    private final Subproblem z;
    private final InnerSolver xSolver;
    private final InnerSolver zSolver;
    private final double[] lambda;
    private final double[] bz;
    private double multiplierChange;

    /**
     * Prepares runs with ρ > 0, 0 ≤ τ ≤ 1, γ ≥ 0, Q = diag(metric) ⊗ I ⪰ 0 and 0 ≤ floor ≤ 1/symbols.
     *
     * @param inner makes the solver of each subproblem
     */
    public Admm(
            ProblemMatrices problem,
            int symbols,
            double rho,
            double tau,
            double gamma,
            double[] metric,
            double floor,
            InnerSolver.Factory inner) {
        this.symbols = symbols;
        this.rho = rho;
        this.tau = tau;
        x = problem.marginalBlock(symbols, floor, rho);
        z = problem.mechanismBlock(symbols, floor, rho, gamma, metric);
        xSolver = inner.of(x);
        zSolver = inner.of(z);
        lambda = new double[symbols * problem.constraints];
        bz = new double[lambda.length];
    }

    /** Starts a run from x⁰, z⁰ and λ⁰. The first, and each column of the second, lie in the floored simplex. */
    public void start(double[] marginal, double[] mechanism, double[] multipliers) {
        for (int u = 0; u < symbols; u++) {
            x.point[u][0] = marginal[u];
            for (int column = 0; column < z.columns; column++) {
                z.point[u][column] = mechanism[u + symbols * column];
            }
        }
        Vectors.copy(multipliers, lambda);
        applyB();
    }

    /**
     * Takes one step, and returns false if either subproblem missed its bound.
     *
     * @param errorBound E_k, the first-order residual allowed to each subproblem; zero asks for rounding level
     */
    public boolean step(double errorBound) {
        boolean xSolved = updateX(errorBound);
        boolean zSolved = updateZ(errorBound);
        updateMultipliers(1);
        return xSolved && zSolved;
    }

    /** x ← argmin F(x) + ⟨(1−τ)λ, Ax − Bz⟩ + (ρ/2)‖Ax − Bz‖². Returns whether the bound was met. */
    public boolean updateX(double errorBound) {
        for (int u = 0; u < symbols; u++) {
            x.anchor[u][0] = bz[u] - (1 - tau) * lambda[u] / rho;
        }
        return xSolver.solve(errorBound);
    }

    /** z ← argmin H(z) + ⟨(1−τ)λ, Ax − Bz⟩ + (ρ/2)‖Ax − Bz‖² + (γ/2)‖z − zᵏ‖²_Q. Returns whether it met the bound. */
    public boolean updateZ(double errorBound) {
        anchorZ();
        for (int i = 0; i < lambda.length; i++) {
            z.target[i] = ax(i) + (1 - tau) * lambda[i] / rho;
        }
        boolean solved = zSolver.solve(errorBound);
        applyB();
        return solved;
    }

    /** λ ← (1−τ)λ + share·ρ(Ax − Bz). The share is 1 in Algorithm 1; Douglas–Rachford splitting needs others. */
    public void updateMultipliers(double share) {
        double sum = 0;
        for (int i = 0; i < lambda.length; i++) {
            double next = (1 - tau) * lambda[i] + share * rho * (ax(i) - bz[i]);
            sum += (next - lambda[i]) * (next - lambda[i]);
            lambda[i] = next;
        }
        multiplierChange = Math.sqrt(sum);
    }

    /** Returns ‖Ax − Bz‖. */
    public double constraintResidual() {
        double sum = 0;
        for (int i = 0; i < lambda.length; i++) {
            sum += (ax(i) - bz[i]) * (ax(i) - bz[i]);
        }
        return Math.sqrt(sum);
    }

    /** Returns dist(0, ∂F(x) + Aᵀλ). */
    public double xResidual() {
        for (int u = 0; u < symbols; u++) {
            x.anchor[u][0] = x.point[u][0] - lambda[u] / rho;
        }
        x.refresh();
        return x.residual();
    }

    /** Returns dist(0, ∂H(z) − Bᵀλ). */
    public double zResidual() {
        anchorZ();
        for (int i = 0; i < lambda.length; i++) {
            z.target[i] = bz[i] + lambda[i] / rho;
        }
        z.refresh();
        return z.residual();
    }

    /** Returns ‖Δλ‖ in the last update of the multipliers. */
    public double multiplierChange() {
        return multiplierChange;
    }

    /** Returns the steps that the inner method has taken on z-subproblems. */
    public long innerSteps() {
        return zSolver.steps;
    }

    /** Copies x, z and λ into arrays of their lengths. */
    public void read(double[] marginal, double[] mechanism, double[] multipliers) {
        for (int u = 0; u < symbols; u++) {
            marginal[u] = x.point[u][0];
            for (int column = 0; column < z.columns; column++) {
                mechanism[u + symbols * column] = z.point[u][column];
            }
        }
        Vectors.copy(lambda, multipliers);
    }

    private void anchorZ() {
        for (int u = 0; u < symbols; u++) {
            Vectors.copy(z.point[u], z.anchor[u]);
        }
    }

    private double ax(int i) {
        return i < symbols ? x.point[i][0] : 0;
    }

    private void applyB() {
        for (int i = 0; i < bz.length; i++) {
            bz[i] = Vectors.dot(z.rows[i / symbols], z.point[i % symbols]);
        }
    }
}
