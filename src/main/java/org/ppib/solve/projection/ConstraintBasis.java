package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.numeric.CompensatedSum;
import org.ppib.numeric.DoubleArrays;

/**
 * An orthogonal basis G of the constraint rows, each less its mean. For the paper these are the functions
 * x ↦ P(s|x) − P(s), and a symbol is private when each has mean zero on it.
 *
 * <p>The rank is decided by what a function can do to |P(u|s) − P(u)|, which a singular value does not tell: a rare
 * secret has a small one and must still be protected.
 */
public final class ConstraintBasis {
    /** What is left of P(x|s)/P(x) − 1 moves P(u|s) by half its mean absolute value at most: a tenth of 1e-12. */
    private static final double NEGLIGIBLE = 2e-13;

    /** Nearly dependent secrets leak little, but the objective is only smooth if their constraint is met in full. */
    private static final double LEAST_SCALE = 0.1;

    /** The number of functions. */
    public final int rank;

    /** G, indexed [group * rank + j]. Each function has largest magnitude one, so that ν is a change of logit. */
    public final double[] values;

    /** G again, indexed [group][j] and [j][group]. */
    public final double[][] byGroup;

    public final double[][] byFunction;

    /** The constraint rows less their means, indexed [row][group]. A certificate's multipliers are of these. */
    public final double[][] centredRows;

    /** A bound on what a unit of function j's mean on a symbol adds to |P(u|s) − P(u)|. */
    public final double[] parityScale;

    private final List<double[]> coefficients = new ArrayList<>();
    private final int rowCount;

    /**
     * From the probability of each secret group, and constraint rows indexed [row][group]. A row is a function
     * whose mean on every symbol must equal its overall mean. Its error is measured relative to its mass, which is the
     * probability of the records that it protects.
     */
    ConstraintBasis(double[] weights, double[][] rows, double[] masses) {
        rowCount = rows.length;
        double[][] residuals = new double[rowCount][];
        double[][] combinations = new double[rowCount][rowCount];
        double[] ones = new double[weights.length];
        Arrays.fill(ones, 1);
        centredRows = new double[rowCount][];
        for (int s = 0; s < rowCount; s++) {
            centredRows[s] = rows[s].clone();
            removeComponent(weights, centredRows[s], ones);
            residuals[s] = rows[s];
            combinations[s][s] = 1 / Math.max(masses[s], Double.MIN_NORMAL);
            residuals[s] = DoubleArrays.scaled(combinations[s][s], residuals[s]);
            removeComponent(weights, residuals[s], ones);
        }
        List<double[]> functions = new ArrayList<>();
        double[] scales = new double[rowCount];
        Arrays.fill(scales, LEAST_SCALE);
        for (int next = largest(weights, residuals); next >= 0; next = largest(weights, residuals)) {
            // Cancellation has left traces of the earlier functions, which matter once the rest is scaled up.
            removeComponent(weights, residuals[next], ones);
            for (int j = 0; j < functions.size(); j++) {
                double part = removeComponent(weights, residuals[next], functions.get(j));
                DoubleArrays.addScaled(combinations[next], -part, coefficients.get(j), 0, rowCount);
            }
            double size = DoubleArrays.maxAbs(residuals[next]);
            double[] function = DoubleArrays.scaled(1 / size, residuals[next]);
            double[] combination = DoubleArrays.scaled(1 / size, combinations[next]);
            for (int s = 0; s < rowCount; s++) {
                double part = removeComponent(weights, residuals[s], function);
                DoubleArrays.addScaled(combinations[s], -part, combination, 0, rowCount);
                scales[functions.size()] = Math.max(scales[functions.size()], Math.abs(part));
            }
            residuals[next] = new double[weights.length];
            functions.add(function);
            coefficients.add(combination);
        }
        rank = functions.size();
        parityScale = Arrays.copyOf(scales, rank);
        values = new double[weights.length * rank];
        for (int i = 0; i < values.length; i++) {
            values[i] = functions.get(i % rank)[i / rank];
        }
        byFunction = functions.toArray(new double[0][]);
        byGroup = new double[weights.length][];
        for (int c = 0; c < weights.length; c++) {
            byGroup[c] = Arrays.copyOfRange(values, c * rank, (c + 1) * rank);
        }
    }

    private ConstraintBasis(double[][] rows, double[][] functions, double[] parityScale) {
        rank = rowCount = rows.length;
        centredRows = rows;
        byFunction = functions;
        this.parityScale = parityScale;
        values = new double[rows[0].length * rank];
        Arrays.setAll(values, i -> functions[i % rank][i / rank]);
        byGroup = new double[rows[0].length][];
        Arrays.setAll(byGroup, c -> Arrays.copyOfRange(values, c * rank, (c + 1) * rank));
    }

    /** Takes the rows of a {@link Relaxation} as they are, each over its largest value: none of them is redundant. */
    static ConstraintBasis ofRows(double[][] rows, double[] units, double[] masses) {
        double[][] functions = new double[rows.length][];
        double[] scales = new double[rows.length];
        Arrays.setAll(functions, i -> DoubleArrays.scaled(1 / units[i], rows[i]));
        Arrays.setAll(scales, i -> units[i] / Math.max(masses[i], Double.MIN_NORMAL));
        ConstraintBasis basis = new ConstraintBasis(rows, functions, scales);
        for (int i = 0; i < rows.length; i++) {
            basis.coefficients.add(new double[rows.length]);
            basis.coefficients.get(i)[i] = 1 / units[i];
        }
        return basis;
    }

    /** Returns the residual that could leak most, or −1 if none matters. */
    private static int largest(double[] weights, double[][] residuals) {
        int best = -1;
        double most = NEGLIGIBLE;
        for (int s = 0; s < residuals.length; s++) {
            double size = 0;
            for (int c = 0; c < weights.length; c++) {
                size += weights[c] * Math.abs(residuals[s][c]);
            }
            if (size > most) {
                best = s;
                most = size;
            }
        }
        return best;
    }

    private static double removeComponent(double[] weights, double[] function, double[] direction) {
        double part = inner(weights, function, direction) / inner(weights, direction, direction);
        DoubleArrays.addScaled(function, -part, direction, 0, function.length);
        return part;
    }

    /** Compensated, since a mean that is off by n roundings would pass for a leak. */
    private static double inner(double[] weights, double[] a, double[] b) {
        CompensatedSum sum = new CompensatedSum();
        for (int c = 0; c < weights.length; c++) {
            sum.add(weights[c] * a[c] * b[c]);
        }
        return sum.value();
    }

    /** Returns how far from P(u) a symbol's P(u|s) may be, from the means of G on it, at {@code offset}. */
    double parityError(double[] means, int offset) {
        double error = 0;
        for (int j = 0; j < rank; j++) {
            error += parityScale[j] * Math.abs(means[offset + j]);
        }
        return error;
    }

    /** Rewrites multipliers of G as multipliers of the centred rows, which is how a certificate holds them. */
    public double[] againstRows(double[] multipliers) {
        double[] rewritten = new double[rank == 0 ? 0 : rowCount];
        for (int j = 0; j < rank; j++) {
            DoubleArrays.addScaled(rewritten, multipliers[j], coefficients.get(j), 0, rowCount);
        }
        return rewritten;
    }
}
