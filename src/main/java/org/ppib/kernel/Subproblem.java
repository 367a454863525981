package org.ppib.kernel;

/**
 * The form that both subproblems take, and the point reached in solving one. With v_u the row of symbol u, minimise
 *
 * <pre>
 *   Σ_u [ Σ_x a_x v_ux ln v_ux + ½ Σ_x g_x (v_ux − anchor_ux)²      separable
 *         + ½ Σ_i c_i (f_i·v_u − target_ui)²                        penalty rows, i &lt; constraints
 *         − Σ_i c_i (f_i·v_u) ln (f_i·v_u) ]                        entropy rows, the others
 * </pre>
 *
 * over the v whose columns lie in the floored simplex. The rows f act on each symbol alone: that is the Kronecker
 * structure, and why a gradient costs O(|U||X|) for each row.
 */
public final class Subproblem {
    /** Stands in for a floor of zero, where the gradient is infinite. It is far below the rounding of a column. */
    public static final double LEAST_FLOOR = 1e-100;

    private static final double ULP = Math.ulp(1.0);

    public final int symbols;
    public final int columns;
    public final int constraints;
    public final double floor;
    public final double[] entropyWeights;
    public final double[] proximalWeights;
    public final double[][] rows;
    public final double[] rowWeights;
    final double[][] anchor;
    final double[] target;
    /** f_i·v_u at {@code u + |U|·i}, for the v last evaluated. */
    public final double[] image;

    public double[][] point;
    public double[][] gradient;
    public double value;
    public double[][] trial;
    double[][] trialGradient;
    double trialValue;

    final Simplex simplex;
    private final double[] column;
    private final double[] columnGradient;
    private final double[] scratch;
    private final double[] columnValues;

    /** From a, g, f and c. */
    Subproblem(
            int symbols,
            double floor,
            double[] entropyWeights,
            double[] proximalWeights,
            double[][] rows,
            double[] rowWeights,
            int constraints) {
        this.symbols = symbols;
        this.columns = entropyWeights.length;
        this.constraints = constraints;
        this.floor = Math.max(floor, LEAST_FLOOR);
        this.entropyWeights = entropyWeights;
        this.proximalWeights = proximalWeights;
        this.rows = rows;
        this.rowWeights = rowWeights;
        anchor = new double[symbols][columns];
        target = new double[symbols * constraints];
        image = new double[symbols * rows.length];
        point = new double[symbols][columns];
        gradient = new double[symbols][columns];
        trial = new double[symbols][columns];
        trialGradient = new double[symbols][columns];
        simplex = new Simplex(symbols, columns);
        column = new double[symbols];
        columnGradient = new double[symbols];
        scratch = new double[columns];
        columnValues = new double[columns];
    }

    /** Finds the value and gradient at the trial point. */
    void evaluateTrial() {
        double sum = 0;
        Vectors.fill(columnValues, 0);
        for (int u = 0; u < symbols; u++) {
            double[] v = trial[u];
            double[] slope = trialGradient[u];
            for (int x = 0; x < columns; x++) {
                slope[x] = Math.log(v[x]);
            }
            for (int x = 0; x < columns; x++) {
                slope[x] *= entropyWeights[x];
                columnValues[x] += slope[x] * v[x];
            }
            Vectors.combine(scratch, v, -1, anchor[u]);
            for (int x = 0; x < columns; x++) {
                columnValues[x] += 0.5 * proximalWeights[x] * scratch[x] * scratch[x];
            }
            for (int x = 0; x < columns; x++) {
                slope[x] += entropyWeights[x] + proximalWeights[x] * scratch[x];
            }
            for (int i = 0; i < rows.length; i++) {
                double m = Vectors.dot(rows[i], v);
                image[u + symbols * i] = m;
                if (i < constraints) {
                    double excess = m - target[u + symbols * i];
                    sum += 0.5 * rowWeights[i] * excess * excess;
                    Vectors.add(slope, rowWeights[i] * excess, rows[i]);
                } else {
                    double log = Math.log(m);
                    sum -= rowWeights[i] * m * log;
                    Vectors.add(slope, -rowWeights[i] * (log + 1), rows[i]);
                }
            }
        }
        trialValue = sum + Vectors.sum(columnValues);
    }

    /** Moves to the trial point. The point left behind becomes the trial point. */
    public void acceptTrial() {
        double[][] left = point;
        point = trial;
        trial = left;
        left = gradient;
        gradient = trialGradient;
        trialGradient = left;
        value = trialValue;
    }

    /** Finds the value and gradient at the point, after a change of anchor or target. */
    void refresh() {
        for (int u = 0; u < symbols; u++) {
            for (int x = 0; x < columns; x++) {
                trial[u][x] = Math.max(point[u][x], floor);
            }
        }
        evaluateTrial();
        acceptTrial();
    }

    /** Returns dist(0, gradient + normal cone) at the point. Entries within rounding of the floor count as on it. */
    double residual() {
        double sum = 0;
        for (int x = 0; x < columns; x++) {
            for (int u = 0; u < symbols; u++) {
                column[u] = point[u][x];
                columnGradient[u] = gradient[u][x];
            }
            sum += simplex.squaredResidual(column, columnGradient, floor + 4 * ULP);
        }
        return Math.sqrt(sum);
    }

    /** Returns one ulp of the terms that make up a symbol's gradient, in Euclidean norm, for the worst symbol. */
    double roundingLevel() {
        double largest = 0;
        for (int u = 0; u < symbols; u++) {
            for (int x = 0; x < columns; x++) {
                scratch[x] = Math.abs(entropyWeights[x]) + proximalWeights[x] * (1 + Math.abs(anchor[u][x]));
            }
            for (int i = 0; i < rows.length; i++) {
                double size = rowWeights[i] * (i < constraints ? 1 + Math.abs(target[u + symbols * i]) : 1);
                for (int x = 0; x < columns; x++) {
                    scratch[x] += size * Math.abs(rows[i][x]);
                }
            }
            largest = Math.max(largest, Vectors.dot(scratch, scratch));
        }
        return ULP * Math.sqrt(largest);
    }
}
