package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.FaceSystem;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * The projection onto the mechanisms that meet a {@link Relaxation}, which are a convex set too. It minimises the same Λ,
 * plus αε for a budget, over admissible {@link Multipliers}. A shift of every ν now matters, so none is held fixed.
 */
final class RelaxedProjection extends Projection {
    /** A price starts at no less than this. */
    private static final double LEAST_PRICE = 1e-13;

    private final Multipliers multipliers;

    /** The same multipliers, if they are a budget's. */
    private final @Nullable LeakageMultipliers priced;

    private final FaceSystem system;
    private final double[] means;

    /** The Hessian with room for the price. */
    private double[][] bordered = {};

    private boolean zeroPriceTried;

    RelaxedProjection(ReducedProblem problem, Relaxation relaxation, int symbols, WorkMeter meter) {
        super(problem, symbols, relaxation.prices(), meter);
        multipliers = relaxation.multipliers(symbols, 0, true);
        priced = multipliers instanceof LeakageMultipliers leakage ? leakage : null;
        system = new FaceSystem(point.length);
        means = new double[symbols * rank];
    }

    @Override
    void adopt(double price, double beta) {
        if (priced != null) {
            priced.suit(beta);
        }
        multipliers.rebase(folded, price);
        copyBase();
        zeroPriceTried = false;
    }

    private void copyBase() {
        for (int u = 0; u < symbols; u++) {
            System.arraycopy(multipliers.base, u * rank, folded[u], 0, rank);
        }
    }

    @Override
    double[] shifts() {
        return multipliers.shift;
    }

    @Override
    public double price() {
        return multipliers.price();
    }

    @Override
    public void evaluate() {
        multipliers.place(point);
        sumOverInputs(means);
        multipliers.setGradient(means, gradient);
        dropSettledSlopes();
        if (priced != null) {
            value += priced.baseCost() * point[means.length];
        }
        meter.spend(2.0 * WorkMeter.EXPONENTIAL * means.length);
    }

    @Override
    public double logPartition() {
        return super.logPartition() + (priced == null ? 0 : priced.baseCost());
    }

    /** Also chooses the face of the next step, since a group that is out of range is part of the error. */
    @Override
    double error() {
        multipliers.chooseFace(means, true);
        multipliers.setGradient(means, gradient);
        dropSettledSlopes();
        double error = 0;
        for (int u = 0; u < symbols; u++) {
            error = Math.max(error, problem.basis.parityError(gradient, u * rank));
        }
        return priced == null ? error : Math.max(error, priced.budgetError(means));
    }

    @Override
    boolean step() {
        if (priced != null && price() == 0) {
            // Were Λ as curved as it can be, leakage would fall as 1/(1 + α)².
            double price = Math.sqrt(priced.leakage(means) / priced.budget) - 1;
            multipliers.rebase(folded, Math.max(price, LEAST_PRICE));
            zeroPriceTried = true;
            evaluate();
            return true;
        }
        aim();
        return (priced != null && priced.floor == 0 && system.blocked() && !zeroPriceTried && dropsPrice(priced))
                || advance();
    }

    /** Newton's method would only approach α = 0. Goes there if that meets the budget. */
    private boolean dropsPrice(LeakageMultipliers leakage) {
        zeroPriceTried = true;
        double before = point[means.length];
        point[means.length] = -1;
        evaluate();
        if (leakage.budgetError(means) <= WANTED) {
            fold();
            return true;
        }
        point[means.length] = before;
        evaluate();
        return false;
    }

    /** The face is not known before the end, so this projection never stops early. */
    @Override
    boolean nearlyPrivate() {
        return false;
    }

    @Override
    boolean needsFolding() {
        return DoubleArrays.maxAbs(shifts()) > FOLD_ABOVE || (priced != null && Math.abs(point[means.length]) > 0.5);
    }

    @Override
    void absorbPoint() {
        multipliers.fold();
        copyBase();
        Arrays.fill(point, 0);
    }

    /** A symbol alone measures its multipliers from zero, so the base must first come out of its potentials. */
    @Override
    void balance(int u, SymbolDual alone, double[] potentials) {
        for (int a = 0; a < potentials.length; a++) {
            potentials[a] -= DoubleArrays.dot(folded[u], problem.basis.byGroup[problem.groupOf[a]]);
        }
        alone.start(potentials, new double[problem.targets], multipliersOf(u));
        alone.minimise(CUTOFF, 1e-3);
        for (int j = 0; j < rank; j++) {
            point[u * rank + j] = alone.point[j] - folded[u][j];
        }
        multipliers.place(point);
    }

    @Override
    public void solve(double[] step) {
        double[] stiffness = stiffness();
        double[] mass = new double[symbols];
        for (int i = 0; priced != null && i < means.length; i++) {
            mass[i / rank] += means[i] * multipliers.unit[i];
        }
        for (int i = 0; priced != null && i < means.length; i++) {
            stiffness[i] += mass[i / rank] * priced.priceError() / radius / problem.basis.parityScale[i % rank];
        }
        hessian.fill(z, false);
        reduce(stiffness, 0);
        system.solve(step);
        meter.spend(system.work());
    }

    @Override
    public Curvature reduceHessian(double ridge) {
        multipliers.chooseFace(means, false);
        multipliers.setGradient(means, gradient);
        double[] stiffness = new double[means.length];
        Arrays.setAll(stiffness, i -> ridge * WANTED / problem.basis.parityScale[i % rank]);
        hessian.fill(z, true);
        double[][] reduced = reduce(stiffness, hessian.size - means.length);
        meter.spend(system.work());
        return new Curvature(reduced, system.size());
    }

    /** Eliminates the face's directions from the Hessian in ν and in so many of the coefficients θ. */
    private double[][] reduce(double[] stiffness, int coefficients) {
        int count = means.length;
        if (bordered.length == 0) {
            int size = hessian.size + point.length - count;
            bordered = new double[size][size];
        }
        for (int i = 0; i < count + coefficients; i++) {
            double[] row = bordered[i < count ? i : i + point.length - count];
            System.arraycopy(hessian.matrix[i], 0, row, 0, count);
            System.arraycopy(hessian.matrix[i], count, row, point.length, coefficients);
            if (i < count) {
                row[i] += stiffness[i];
            }
        }
        for (int i = 0; priced != null && i <= count; i++) {
            bordered[i][count] = 0;
        }
        system.clear();
        multipliers.describe(means, bordered, system);
        return system.reduce(bordered, coefficients, meter);
    }

    @Override
    public List<SymbolParameters> withPredictedMultipliers(
            List<SymbolParameters> next, Curvature curvature, double[] moves) {
        SymmetricElimination.substitute(curvature.matrix, moves, curvature.eliminated, moves.length);
        double[] changes = system.expand(moves);
        double price = priced == null ? 0 : priced.predictedPrice(changes);
        List<SymbolParameters> predicted = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            predicted.add(next.get(u).withMultipliers(multipliers.predicted(u, changes), price));
        }
        return predicted;
    }
}
