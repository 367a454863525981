package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.Exponential;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * The KL projection of a mechanism onto the private ones: z_ux ∝ exp(logit_ux + ν_u·G_x), with ν minimising the convex
 * Λ = Σ_x p(x) ln Z_x. A workspace for a fixed number of symbols, of which the first should be a heavy one.
 *
 * <p>The form of the projection is from Csiszár, "I-divergence geometry of probability distributions and minimization
 * problems", Annals of Probability 3 (1975).
 */
public sealed class Projection extends TrustRegionNewton permits RelaxedProjection {
    /** Entries this far below their row's largest are under 2e-22, and count as zero. */
    static final double CUTOFF = Exponential.LEAST;

    /** The parity error to aim for, and the most to accept when rounding stops progress; 1e-12 is promised. */
    static final double WANTED = 5e-14;

    public static final double ACCEPTED = 4e-13;

    /** A projection may stop early only if every symbol's parity error is within this share of its mass. */
    private static final double NEARLY = 0.03;

    /** A start so far off that one step gains this many times the accuracy wanted nearly always ends in failure. */
    private static final double ASTRAY = 1e4;

    /** Larger multipliers are folded into the logits, or their rounding would show in the parity error. */
    static final double FOLD_ABOVE = 32;

    /** Conjugate gradients are tried if they may take at least this many iterations. */
    private static final int USUAL_ITERATIONS = 5;

    final int symbols;
    public final ProjectionHessian hessian;

    /** The mechanism, indexed [input * symbols + u]. */
    final double[] z;

    final ReducedProblem problem;
    final WorkMeter meter;
    final int rank;

    /** The first symbol whose ν is an unknown. */
    private final int first;

    /** Logits less their row's offset, which keeps the ones that matter small. */
    private final double[] logits;

    private final double[] offsets;
    private final double[] logNormaliser;

    /** The part of ν that is already in the logits, indexed [u][j]. */
    final double[][] folded;

    private final Lane[] lanes;
    private final double evaluationWork;
    private @Nullable ConjugateGradients iterative;

    /** The eliminated Hessian of an earlier step, or of the point that this projection started near. */
    double @Nullable [][] nearby;

    /** About twice what Λ is above its minimum, if the last projection stopped early; otherwise 0. */
    double surplus;

    /** Returns a workspace for the problem's requirement. */
    public static Projection of(ReducedProblem problem, int symbols, WorkMeter meter) {
        Relaxation relaxation = problem.relaxation;
        return relaxation == null
                ? new Projection(problem, symbols, 0, meter)
                : new RelaxedProjection(problem, relaxation, symbols, meter);
    }

    /** The unknowns are ν and then so many prices. */
    Projection(ReducedProblem problem, int symbols, int prices, WorkMeter meter) {
        super((symbols - problem.fixedSymbols()) * problem.basis.rank + prices);
        first = problem.fixedSymbols();
        this.problem = problem;
        this.symbols = symbols;
        this.meter = meter;
        rank = problem.basis.rank;
        hessian = new ProjectionHessian(problem, symbols, meter);
        z = new double[problem.count * symbols];
        logits = new double[z.length];
        offsets = new double[problem.count];
        logNormaliser = new double[problem.count];
        folded = new double[symbols][rank];
        evaluationWork = (double) symbols * (WorkMeter.EXPONENTIAL * problem.count + 1.5 * rank * problem.secretGroups);
        lanes = new Lane[WorkMeter.lanes(evaluationWork)];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = new Lane(problem.count * i / lanes.length, problem.count * (i + 1) / lanes.length);
        }
    }

    /** Starts from the mechanism that a state defines. */
    public void load(List<SymbolParameters> state, double beta) {
        int targets = problem.targets;
        double price = 0;
        for (int u = 0; u < symbols; u++) {
            System.arraycopy(state.get(u).nu, 0, folded[u], 0, rank);
            price = Math.max(price, state.get(u).price);
        }
        adopt(price, beta);
        for (int u = 0; u < symbols; u++) {
            double[] theta = state.get(u).coefficients(beta);
            double[] nu = folded[u];
            for (int c = 0; c < problem.secretGroups; c++) {
                double common = DoubleArrays.dot(nu, problem.basis.values, c * rank);
                for (int a = problem.groupStart[c]; a < problem.groupStart[c + 1]; a++) {
                    logits[a * symbols + u] = common + DoubleArrays.dot(theta, problem.target, a * targets);
                }
            }
        }
        restart();
    }

    /** Starts from a mechanism, mixed with a share of its own marginal so that every entry is positive. */
    public void load(ReducedMechanism mechanism, double share) {
        for (int u = 0; u < symbols; u++) {
            double lift = share * mechanism.mass(u) + Double.MIN_NORMAL;
            Arrays.fill(folded[u], 0);
            for (int a = 0; a < problem.count; a++) {
                logits[a * symbols + u] = Math.log((1 - share) * mechanism.entry(a, u) + lift);
            }
        }
        adopt(0, 1);
        restart();
    }

    /** Makes the folded multipliers admissible at this price. Under independence all are. */
    void adopt(double price, double beta) {}

    /** Returns the part of ν that is not yet in the logits, indexed like the unknowns. */
    double[] shifts() {
        return point;
    }

    /** Returns α, the price of leakage, which only a budget has. */
    public double price() {
        return 0;
    }

    private void restart() {
        Arrays.fill(offsets, 0);
        Arrays.fill(point, 0);
        resetRadius();
        surplus = 0;
        nearby = null;
        meter.spend((double) symbols * (problem.count * (3 + problem.targets) + problem.secretGroups * rank + 100));
        recentre();
    }

    /** Projects, and returns whether the mechanism is now private. */
    public boolean converge(int maxSteps) {
        return converge(maxSteps, Double.NEGATIVE_INFINITY, 0);
    }

    /**
     * The same, but gives up if Λ falls below {@code least}; it falls at every step. And it may stop, nearly private,
     * once Λ is within about {@code accuracy} of its minimum.
     */
    boolean converge(int maxSteps, double least, double accuracy) {
        // What stopped early is worth nothing until it is finished, so no limit may cut that short.
        boolean limited = surplus == 0;
        surplus = 0;
        double error = error();
        for (int step = 1; step <= maxSteps && error > WANTED && !(limited && meter.overrun()); step++) {
            if (logPartition() < least) {
                return false;
            }
            boolean moved = step();
            double before = error;
            error = error();
            if (error <= ACCEPTED && error > before / 2) {
                break;
            }
            // What is left to gain falls as the square of the error.
            double left = expectedGain * (error / before) * (error / before);
            if (moved && error > ACCEPTED && error < before / 2 && left < accuracy && nearlyPrivate()) {
                surplus = left;
                return true;
            }
            if (accuracy > 0 && expectedGain > ASTRAY * accuracy) {
                return false;
            }
            if (!moved || (step % 6 == 0 && error > before / 10)) {
                if ((limited && meter.outOfTime()) || (!rebalance() && !moved)) {
                    break;
                }
                error = error();
            } else if (needsFolding()) {
                fold();
                error = error();
            }
        }
        return error <= ACCEPTED;
    }

    /** Whether each symbol's error is small beside its own mass. A light symbol's does not show in Λ. */
    boolean nearlyPrivate() {
        for (int u = 1; u < symbols; u++) {
            double mass = 0;
            for (Lane lane : lanes) {
                mass += lane.massPart[u];
            }
            if (problem.basis.parityError(gradient, (u - 1) * rank) > NEARLY * mass + WANTED) {
                return false;
            }
        }
        return true;
    }

    boolean step() {
        aim();
        return advance();
    }

    boolean needsFolding() {
        return DoubleArrays.maxAbs(point) > FOLD_ABOVE;
    }

    /** Returns a bound on how far the mechanism is from its requirement. */
    double error() {
        // The first symbol's error is minus the sum of the others'.
        double[] sum = new double[rank];
        double error = 0;
        for (int offset = 0; offset < point.length; offset += rank) {
            error = Math.max(error, problem.basis.parityError(gradient, offset));
            for (int j = 0; j < rank; j++) {
                sum[j] += gradient[offset + j];
            }
        }
        return Math.max(error, problem.basis.parityError(sum, 0));
    }

    /**
     * Makes each badly unbalanced symbol private alone, with the normalisers held fixed, as Sinkhorn's method does.
     * That lowers Λ, and removes in one go an excess that Newton's method would shed by a factor of e per step.
     */
    private boolean rebalance() {
        SymbolDual alone = new SymbolDual(problem, price(), meter);
        double[][] symbolTarget = symbolTarget();
        double[] potentials = new double[problem.count];
        boolean changed = false;
        for (int u = first; u < symbols; u++) {
            double error = problem.basis.parityError(gradient, (u - first) * rank);
            if (error > WANTED && error > 0.05 * DoubleArrays.sum(symbolTarget[u])) {
                for (int a = 0; a < problem.count; a++) {
                    potentials[a] = Math.log(problem.weight[a]) + logits[a * symbols + u] - logNormaliser[a];
                }
                balance(u, alone, potentials);
                changed = true;
            }
        }
        if (changed) {
            fold();
        }
        return changed;
    }

    void balance(int u, SymbolDual alone, double[] potentials) {
        alone.start(potentials, new double[problem.targets], Arrays.copyOfRange(point, (u - 1) * rank, u * rank));
        alone.minimise(CUTOFF, 1e-3);
        System.arraycopy(alone.point, 0, point, (u - 1) * rank, rank);
    }

    final void fold() {
        double[] shift = new double[symbols];
        meter.spend(evaluationWork / 3);
        for (int c = 0; c < problem.secretGroups; c++) {
            shiftFor(c, shift);
            for (int a = problem.groupStart[c]; a < problem.groupStart[c + 1]; a++) {
                for (int u = first; u < symbols; u++) {
                    logits[a * symbols + u] += shift[u];
                }
            }
        }
        absorbPoint();
        recentre();
    }

    /** Moves the point into the folded multipliers. */
    void absorbPoint() {
        for (int i = 0; i < point.length; i++) {
            folded[1 + i / rank][i % rank] += point[i];
            point[i] = 0;
        }
    }

    private void recentre() {
        for (int a = 0; a < problem.count; a++) {
            double largest = logits[a * symbols];
            for (int i = a * symbols + 1; i < (a + 1) * symbols; i++) {
                largest = logits[i] > largest ? logits[i] : largest;
            }
            for (int i = a * symbols; i < (a + 1) * symbols; i++) {
                logits[i] -= largest;
            }
            offsets[a] += largest;
        }
        evaluate();
    }

    private void shiftFor(int group, double[] shift) {
        double[] basis = problem.basis.values;
        double[] nu = shifts();
        for (int u = first; u < symbols; u++) {
            double sum = 0;
            for (int j = 0; j < rank; j++) {
                sum += nu[(u - first) * rank + j] * basis[group * rank + j];
            }
            shift[u] = sum;
        }
    }

    @Override
    public void evaluate() {
        sumOverInputs(gradient);
        dropSettledSlopes();
    }

    /** Sets the mechanism, the value, and the value's derivatives in ν. */
    final void sumOverInputs(double[] means) {
        meter.run(lanes.length, evaluationWork, lane -> lanes[lane].evaluate());
        Arrays.fill(means, 0);
        value = 0;
        for (Lane lane : lanes) {
            value += lane.valuePart;
            DoubleArrays.addScaled(means, 1, lane.gradientPart, 0, means.length);
        }
        meter.spend(evaluationWork);
    }

    /** Rounding in a settled direction would send the search across its flats, and hide a rare secret's progress. */
    final void dropSettledSlopes() {
        for (int i = 0; i < hessian.nuUnknowns; i++) {
            if (Math.abs(gradient[i]) * problem.basis.parityScale[i % rank] * gradient.length < WANTED) {
                gradient[i] = 0;
            }
        }
    }

    /** A fixed stretch of the merged inputs, and its part of the value and the gradient. */
    private final class Lane {
        double valuePart;
        final double[] gradientPart = new double[point.length];
        final double[] massPart = new double[symbols];

        private final int from;
        private final int to;
        private final double[] shift = new double[symbols];
        private final double[] groupMass = new double[symbols];

        Lane(int from, int to) {
            this.from = from;
            this.to = to;
        }

        void evaluate() {
            double[] basis = problem.basis.values;
            Arrays.fill(gradientPart, 0);
            Arrays.fill(massPart, 0);
            double sum = 0;
            for (int a = from; a < to; ) {
                int c = problem.groupOf[a];
                shiftFor(c, shift);
                Arrays.fill(groupMass, 0);
                for (int end = Math.min(to, problem.groupStart[c + 1]); a < end; a++) {
                    sum += normaliseRow(a);
                }
                for (int u = first; u < symbols; u++) {
                    double mass = groupMass[u];
                    massPart[u] += mass;
                    for (int j = 0; mass > 0 && j < rank; j++) {
                        gradientPart[(u - first) * rank + j] += mass * basis[c * rank + j];
                    }
                }
            }
            valuePart = sum;
        }

        /** Returns the merged input's term of the value. */
        private double normaliseRow(int input) {
            int row = input * symbols;
            double largest = Double.NEGATIVE_INFINITY;
            for (int u = 0; u < symbols; u++) {
                double logit = logits[row + u] + shift[u];
                z[row + u] = logit;
                largest = logit > largest ? logit : largest;
            }
            double total = 0;
            for (int u = 0; u < symbols; u++) {
                double logit = z[row + u] - largest;
                z[row + u] = logit < CUTOFF ? 0 : Exponential.of(logit);
                total += z[row + u];
            }
            double inverse = 1 / total;
            double weight = problem.weight[input];
            for (int u = 0; u < symbols; u++) {
                z[row + u] *= inverse;
                groupMass[u] += weight * z[row + u];
            }
            logNormaliser[input] = largest + Math.log(total);
            return weight * logNormaliser[input];
        }
    }

    final double[] stiffness() {
        double[] stiffness = new double[hessian.nuUnknowns];
        for (int offset = 0; offset < stiffness.length; offset += rank) {
            // In units of parity, so that a rare secret's direction is not swamped by a common one's gradient.
            // The error sums over the functions, and the root brings it near their Euclidean norm.
            double error = problem.basis.parityError(gradient, offset) / radius / Math.sqrt(rank);
            for (int j = 0; j < rank; j++) {
                stiffness[offset + j] = error / problem.basis.parityScale[j];
            }
        }
        return stiffness;
    }

    @Override
    public void solve(double[] step) {
        int size = point.length;
        double[] stiffness = stiffness();
        if (solvedIteratively(stiffness, step)) {
            return;
        }
        hessian.fill(z, false);
        for (int i = 0; i < size; i++) {
            hessian.matrix[i][i] += stiffness[i];
        }
        SymmetricElimination.semidefinite(hessian.matrix, size, size, meter);
        nearby = hessian.matrix;
        SymmetricElimination.solve(hessian.matrix, step, size);
        meter.spend(SymmetricElimination.work(size, size));
    }

    /** Tries conjugate gradients, for a third of the time of an elimination, which would also serve later steps. */
    private boolean solvedIteratively(double[] stiffness, double[] step) {
        double eliminating =
                hessian.work(0.5 * symbols * (symbols - 1)) + SymmetricElimination.work(step.length, step.length);
        int iterations = (int) (eliminating / 3 / ConjugateGradients.work(problem, symbols));
        if (nearby == null || iterations < USUAL_ITERATIONS) {
            return false;
        }
        if (iterative == null) {
            iterative = new ConjugateGradients(problem, symbols, meter);
        }
        // Far from the solution a rough step is as good as Newton's own.
        double reduction = Math.max(1e-5, Math.min(error(), 3e-2));
        return iterative.solve(z, stiffness, nearby, step, reduction, iterations);
    }

    /**
     * Returns the curvature in θ of Λ minimised over ν.
     *
     * @param ridge the share of the projection's accuracy that is added to the curvature in ν
     */
    public Curvature reduceHessian(double ridge) {
        hessian.fill(z, true);
        meter.spend(SymmetricElimination.work(point.length, hessian.size));
        for (int i = 0; i < point.length; i++) {
            // Curvature below the projection's own accuracy says nothing about where ν will go.
            hessian.matrix[i][i] += ridge * WANTED / problem.basis.parityScale[i % rank];
        }
        SymmetricElimination.semidefinite(hessian.matrix, point.length, hessian.size, meter);
        nearby = hessian.matrix;
        Curvature curvature = new Curvature(hessian.matrix, point.length);
        if (surplus > 0) {
            System.arraycopy(gradient, 0, curvature.slopes, 0, gradient.length);
            SymmetricElimination.forward(hessian.matrix, curvature.slopes, point.length, hessian.size);
        }
        return curvature;
    }

    /**
     * Moves the multipliers of a step so that the requirement holds to first order.
     *
     * @param moves zeros for the eliminated unknowns, and then the step's change of θ
     */
    public List<SymbolParameters> withPredictedMultipliers(
            List<SymbolParameters> next, Curvature curvature, double[] moves) {
        DoubleArrays.addScaled(moves, -1, curvature.slopes, 0, curvature.eliminated);
        SymmetricElimination.substitute(curvature.matrix, moves, curvature.eliminated, moves.length);
        for (int u = 1; u < next.size(); u++) {
            double[] nu = next.get(u).nu.clone();
            for (int j = 0; j < nu.length; j++) {
                nu[j] += moves[(u - 1) * nu.length + j];
            }
            next.set(u, next.get(u).withNu(nu));
        }
        return next;
    }

    @Override
    public double noise() {
        return 16 * Math.ulp(1 + DoubleArrays.maxAbs(point));
    }

    /** Returns Λ. */
    public double logPartition() {
        return value + DoubleArrays.dot(problem.weight, offsets);
    }

    /** Returns a certificate's vector: a_x = ln p(x) − ln Z_x. */
    public double[] potentials() {
        double[] potentials = new double[problem.count];
        for (int a = 0; a < problem.count; a++) {
            potentials[a] = Math.log(problem.weight[a]) - logNormaliser[a] - offsets[a];
        }
        return potentials;
    }

    /** Returns P(U, Y), indexed [u][y]. */
    public double[][] symbolTarget() {
        double[][] pair = new double[symbols][problem.targets];
        for (int u = 0; u < symbols; u++) {
            for (int y = 0; y < problem.targets; y++) {
                double sum = 0;
                for (int a = 0; a < problem.count; a++) {
                    sum += problem.weight[a] * z[a * symbols + u] * problem.target[a * problem.targets + y];
                }
                pair[u][y] = sum;
            }
        }
        return pair;
    }

    /** Returns the loaded state with the multipliers that were found. */
    List<SymbolParameters> withMultipliers(List<SymbolParameters> state) {
        List<SymbolParameters> updated = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            updated.add(state.get(u).withMultipliers(multipliersOf(u), price()));
        }
        return updated;
    }

    final double[] multipliersOf(int u) {
        double[] nu = folded[u].clone();
        for (int j = 0; u >= first && j < rank; j++) {
            nu[j] += shifts()[(u - first) * rank + j];
        }
        return nu;
    }

    public ReducedMechanism mechanism() {
        return new ReducedMechanism(problem, z.clone());
    }
}
