package org.ppib.kernel;

import java.util.Arrays;
import org.ppib.kernel.core.Admm;
import org.ppib.kernel.core.ProblemMatrices;
import org.ppib.kernel.core.ProjectedGradient;
import org.ppib.kernel.core.Simplex;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Checks;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/**
 * One run of the paper's perturbed proximal ADMM. With x = P(U), z = P(U|X) and r = Ax − Bz, a step is
 *
 * <pre>
 * x ← argmin  F(x) + ⟨(1−τ)λ, r⟩ + (ρ/2)‖r‖²
 * z ← argmin  H(z) + ⟨(1−τ)λ, r⟩ + (ρ/2)‖r‖² + (γ/2)‖z − zᵏ‖²_Q
 * λ ← (1−τ)λ + ρr</pre>
 *
 * <p>Vectors are stacked as in the paper: P(u|x) is {@code z[u + |U|·x]}, and the multipliers are {@code lambda[u +
 * |U|·row]}, with row 0 for the marginal and row 1 + s for the secret s. x and each column of z stay in the floored
 * simplex {v ≥ ε, Σv = 1}. Information is in nats.
 *
 * <p>A kernel keeps no array that it is given. Updates, values, residuals and {@link #read} allocate nothing. It is
 * not safe for several threads, even to read.
 */
public final class Kernel {
    /** How the two subproblems are solved. */
    public enum Inner {
        /** Projected Newton: about two steps a subproblem, however stiff it is. It takes |U|(1 + |S| + |Y|) ≤ 2048. */
        NEWTON,
        /** The paper's projected gradient. It can miss its accuracy when the floor is low or an input is rare. */
        PROJECTED_GRADIENT
    }

    /** The largest parameter or multiplier. It keeps the squares in the kernel finite. */
    @Internal
    public static final double LARGEST = 1e30;

    /** A start that was printed with seven digits, or held in float32, is this near to the simplex. */
    private static final double START_TOLERANCE = 1e-6;

    private final AdmmParameters parameters;
    private final Admm.Parameters scalars;
    private final Admm admm;
    private final int symbols;
    private final int inputs;
    private final int rows;
    private long steps;

    private Kernel(JointDistribution joint, AdmmParameters parameters, int symbols, Inner inner) {
        this.parameters = parameters;
        this.symbols = symbols;
        inputs = joint.inputs();
        rows = 1 + joint.secrets();
        scalars = new Admm.Parameters(
                parameters.beta(),
                parameters.penalty(),
                parameters.perturbation(),
                parameters.proximalWeight(),
                parameters.floor());
        admm = new Admm(
                new ProblemMatrices(joint.secretInput(), joint.targetInput()),
                symbols,
                parameters.metric(inputs),
                scalars,
                inner == Inner.NEWTON ? ProjectedNewton::new : ProjectedGradient::new);
    }

    /** As {@link #of(double[][][], AdmmParameters, double[], Inner)}, with {@link Inner#NEWTON}. */
    public static Kernel of(double[][][] joint, AdmmParameters parameters, double[] z) {
        return of(joint, parameters, z, Inner.NEWTON);
    }

    /**
     * Begins a run at z⁰ = z, with its marginal as x⁰ and λ⁰ = 0.
     *
     * @param joint P(s, x, y), indexed [s][x][y], as counts or probabilities
     * @param z P(u|x), whose length gives |U|. A constant mechanism is stationary, so a run from one stays there.
     * @throws InvalidInputException if the joint is not a table of weights, a parameter is above 1e30 or ρ below 1e-30,
     *     the floor is above 1/|U|, or a column of z is not in the floored simplex
     */
    public static Kernel of(double[][][] joint, AdmmParameters parameters, double[] z, Inner inner) {
        JointDistribution distribution = JointDistribution.of(joint);
        int inputs = distribution.inputs();
        int symbols = z.length / inputs;
        Checks.require(symbols > 0 && z.length % inputs == 0, "the length of z", z.length, "|U| times |X| = " + inputs);
        requireModerate(parameters, inputs);
        long system = symbols * (1L + distribution.secrets() + distribution.targets());
        Checks.require(
                inner != Inner.NEWTON || system <= ProjectedNewton.LARGEST_SYSTEM,
                "|U|(1 + |S| + |Y|)",
                system,
                "at most " + ProjectedNewton.LARGEST_SYSTEM + " for NEWTON");
        requireFloor(parameters.floor(), symbols);

        Kernel kernel = new Kernel(distribution, parameters, symbols, inner);
        double[] start = kernel.inSimplex("z", z, inputs);
        double[] marginal = distribution.inputMarginal();
        double[] x = new double[symbols];
        for (int i = 0; i < start.length; i++) {
            x[i % symbols] += marginal[i / symbols] * start[i];
        }
        kernel.restart(x, start, new double[symbols * kernel.rows]);
        return kernel;
    }

    static void requireModerate(AdmmParameters parameters, int inputs) {
        requireModerate("beta", parameters.beta());
        requireModerate("rho", parameters.penalty());
        Checks.require(parameters.penalty() >= 1 / LARGEST, "rho", parameters.penalty(), "at least 1e-30");
        requireModerate("gamma", parameters.proximalWeight());
        for (double weight : parameters.metric(inputs)) {
            requireModerate("an entry of q", weight);
        }
    }

    private static void requireModerate(String name, double value) {
        Checks.require(Math.abs(value) <= LARGEST, name, value, "at most 1e30 in size");
    }

    private static void requireFloor(double floor, int size) {
        Checks.require(floor >= 0 && floor * size <= 1, "floor", floor, "from 0 to 1/" + size);
    }

    /**
     * Begins a new run from this point, with the same problem and parameters.
     *
     * @throws InvalidInputException if a length is wrong, a multiplier is not finite, or x or a column of z is over 1e-6
     *     from the floored simplex. Within that, it is projected.
     */
    public void restart(double[] x, double[] z, double[] lambda) {
        requireLengths(x, z, lambda);
        for (double multiplier : lambda) {
            requireModerate("an entry of lambda", multiplier);
        }
        admm.start(inSimplex("x", x, 1), inSimplex("z", z, inputs), lambda);
        admm.reset(scalars);
        steps = 0;
    }

    private double[] inSimplex(String name, double[] stacked, int columns) {
        double[] result = new double[stacked.length];
        for (int c = 0; c < columns; c++) {
            double[] column = Arrays.copyOfRange(stacked, symbols * c, symbols * (c + 1));
            double miss = Math.abs(Arrays.stream(column).sum() - 1);
            for (double entry : column) {
                miss = Math.max(miss, parameters.floor() - entry);
            }
            if (!(miss <= START_TOLERANCE)) {
                throw new InvalidInputException(name + "[" + symbols * c + ".." + (symbols * (c + 1) - 1) + "] is "
                        + Arrays.toString(column) + ": it must sum to 1, with no entry under the floor "
                        + parameters.floor());
            }
            // Projecting would round a tiny entry away, so a column that is right to rounding stays as it is.
            boolean right = miss <= symbols * Math.ulp(1.0);
            System.arraycopy(right ? column : project(column, parameters.floor()), 0, result, symbols * c, symbols);
        }
        return result;
    }

    private void requireLengths(double[] x, double[] z, double[] lambda) {
        if (x.length != symbols || z.length != symbols * inputs || lambda.length != symbols * rows) {
            throw new InvalidInputException("x, z and lambda have " + x.length + ", " + z.length + " and "
                    + lambda.length + " entries: they must have " + symbols + ", " + symbols * inputs + " and "
                    + symbols * rows);
        }
    }

    /** Updates x, z and λ in turn, and returns whether both subproblems were solved as {@link #updateX} says. */
    public boolean step() {
        boolean xSolved = updateX();
        boolean zSolved = updateZ();
        updateDual();
        return xSolved && zSolved;
    }

    /**
     * Takes the x-update, and returns whether it met its first-order condition: to within E_k if the parameters declare
     * errors, and otherwise to rounding level. It does not say that the run has converged.
     */
    public boolean updateX() {
        return admm.updateX(parameters.errorBound(steps + 1));
    }

    /**
     * Takes the z-update, and returns as {@link #updateX} does. The subproblem is convex if γQ outweighs the curvature of
     * H⁰. Otherwise the result is a stationary point of it that descent from zᵏ reaches.
     */
    public boolean updateZ() {
        return admm.updateZ(parameters.errorBound(steps + 1));
    }

    /** Takes the dual update, which ends a step. */
    public void updateDual() {
        admm.updateDual();
        steps++;
    }

    /** Returns k, the number of steps that this run has taken. */
    public long steps() {
        return steps;
    }

    /** Returns a copy of x. */
    public double[] x() {
        return copies()[0];
    }

    /** Returns a copy of z. */
    public double[] z() {
        return copies()[1];
    }

    /** Returns a copy of λ. */
    public double[] lambda() {
        return copies()[2];
    }

    private double[][] copies() {
        double[][] blocks = {new double[symbols], new double[symbols * inputs], new double[symbols * rows]};
        admm.read(blocks[0], blocks[1], blocks[2]);
        return blocks;
    }

    /** Copies the iterate into arrays of lengths |U|, |U||X| and |U|(1 + |S|). */
    public void read(double[] x, double[] z, double[] lambda) {
        requireLengths(x, z, lambda);
        admm.read(x, z, lambda);
    }

    /** Returns the KKT residual dist(0, ∂F(x) + Aᵀλ). */
    public double xResidual() {
        return admm.xResidual();
    }

    /** Returns the KKT residual dist(0, ∂H(z) − Bᵀλ). */
    public double zResidual() {
        return admm.zResidual();
    }

    /** Returns the KKT residual ‖Ax − Bz‖. It tends to (τ/ρ)‖λ‖ and not to zero, so it is no test of convergence. */
    public double constraintResidual() {
        return admm.constraintResidual();
    }

    /** Returns F⁰(x) = (1−β)H(U). */
    public double f0() {
        return admm.f0();
    }

    /** Returns H⁰(z) = −H(U|X) + βH(U|Y). Where x is the marginal of z, F⁰ + H⁰ is I(X;U) − βI(U;Y). */
    public double h0() {
        return admm.h0();
    }

    /** Returns the perturbed augmented Lagrangian, L = F⁰(x) + H⁰(z) + ⟨(1−τ)λ, r⟩ + (ρ/2)‖r‖². */
    public double lagrangian() {
        return admm.lagrangian();
    }

    /**
     * Returns the Lyapunov function for d = η₁ = (1−τ)(2−τ)/(2τ). Under the {@link DescentCondition} and with exact
     * updates, it never rises after step 1.
     *
     * @throws InvalidInputException if τ is 0, where that d is infinite
     */
    public double lyapunov() {
        if (parameters.perturbation() == 0) {
            throw new InvalidInputException("tau is 0, where no d gives descent: choose d and eta1 yourself");
        }
        double d = DescentCondition.leastD(parameters);
        return lyapunov(d, d);
    }

    /**
     * Returns the Lyapunov function
     *
     * <pre>P = L − τ(1−τ)/(2ρ)·‖λ‖² + d·(ρη₁‖BΔz‖² + (γ/2)‖Δz‖²_Q + (1−τ)/(2ρ)·‖Δλ‖²)</pre>
     *
     * <p>Δz and Δλ are the changes in the last update of each, and zero at the start.
     */
    public double lyapunov(double d, double eta1) {
        return admm.lyapunov(d, eta1);
    }

    /** Returns the point of the simplex that is nearest to v. */
    public static double[] project(double[] v) {
        return project(v, 0);
    }

    /**
     * Returns the point of {w ≥ floor, Σw = 1} that is nearest to v in Euclidean distance.
     *
     * @throws InvalidInputException if v is empty or not finite, or the floor is not from 0 to 1/v.length
     */
    public static double[] project(double[] v, double floor) {
        Checks.require(v.length > 0, "the length of v", 0, "at least 1");
        requireFloor(floor, v.length);
        double largest = Arrays.stream(v).max().orElseThrow();
        double[] result = new double[v.length];
        double[] ones = new double[v.length];
        double[] floors = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            Checks.require(Double.isFinite(v[i]), "an entry of v", v[i], "finite");
            // A common shift changes nothing, and an entry 1 below the largest ends on the floor as any lower one does.
            result[i] = Math.max(v[i] - largest, -1);
            ones[i] = 1;
            floors[i] = floor;
        }
        Simplex.projectWeighted(result, ones, floors, 1);
        return result;
    }
}
