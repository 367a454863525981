package org.ppib.kernel.core;

/**
 * The form of both updates, and the point reached in solving one: over the v whose columns lie in the floored simplex,
 * minimise objective(v) + (ρ/2)‖Bv − penaltyCentre‖² + ½ Σ proximalWeights·(v − anchor)². Matrices are indexed
 * [u][input]. B acts on each symbol's row alone, which is why a gradient costs O(|U||X|) for each row of b.
 */
public final class Subproblem {
    /** ∇F⁰ or ∇H⁰. */
    interface Gradient {
        void at(double[][] v, double[][] gradient);
    }

    /** F⁰ or H⁰, given its gradient. */
    interface Value {
        double at(double[][] v, double[][] gradient);
    }

    /** Stands in for a floor of zero, where the gradient is infinite. It is far below the rounding of a column. */
    public static final double LEAST_FLOOR = 1e-100;

    public final int symbols;
    public final int columns;
    /** The rows of b, of weight ρ; then the rows P(X|y) of the objective, of weight βP(y). */
    public final double[][] rows;

    public final double[] rowWeights;
    /** How many of the rows are those of b. */
    public final int constraints;
    /** The objective's coefficient of v ln v in each column. */
    public final double[] entropyWeights;

    public final double[] proximalWeights;
    public double floor;
    public double[][] point;
    public double[][] gradient;
    public double value;
    public double[][] trial;
    double[][] trialGradient;
    double trialValue;
    final double[][] anchor;
    final double[] penaltyCentre;
    final Simplex simplex;
    private final Gradient objectiveGradient;
    private final Value objective;
    private final double[] offset;
    private final double[] weightedOffset;

    Subproblem(
            int symbols,
            Gradient objectiveGradient,
            Value objective,
            double[] entropyWeights,
            double[][] b,
            double[][] entropyRows) {
        this.symbols = symbols;
        this.objectiveGradient = objectiveGradient;
        this.objective = objective;
        this.entropyWeights = entropyWeights;
        columns = entropyWeights.length;
        constraints = b.length;
        rows = new double[constraints + entropyRows.length][];
        System.arraycopy(b, 0, rows, 0, constraints);
        System.arraycopy(entropyRows, 0, rows, constraints, entropyRows.length);
        rowWeights = new double[rows.length];
        proximalWeights = new double[columns];
        anchor = new double[symbols][columns];
        penaltyCentre = new double[symbols * constraints];
        point = new double[symbols][columns];
        gradient = new double[symbols][columns];
        trial = new double[symbols][columns];
        trialGradient = new double[symbols][columns];
        simplex = new Simplex(symbols, columns);
        offset = new double[columns];
        weightedOffset = new double[columns];
    }

    /** Finds the value and gradient at the trial point. */
    void evaluateTrial() {
        objectiveGradient.at(trial, trialGradient);
        trialValue = objective.at(trial, trialGradient);
        for (int u = 0; u < symbols; u++) {
            trialValue += addPenalty(u) + addProximalTerm(u);
        }
    }

    /** Adds the gradient of a symbol's penalty to the trial gradient, and returns that penalty. */
    private double addPenalty(int u) {
        double sum = 0;
        for (int i = 0; i < constraints; i++) {
            double excess = Vectors.dot(rows[i], trial[u]) - penaltyCentre[u + symbols * i];
            sum += 0.5 * rowWeights[i] * excess * excess;
            Vectors.add(trialGradient[u], rowWeights[i] * excess, rows[i]);
        }
        return sum;
    }

    private double addProximalTerm(int u) {
        Vectors.combine(offset, trial[u], -1, anchor[u]);
        for (int input = 0; input < columns; input++) {
            weightedOffset[input] = proximalWeights[input] * offset[input];
        }
        Vectors.add(trialGradient[u], 1, weightedOffset);
        return 0.5 * Vectors.dot(weightedOffset, offset);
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

    /** Finds the value and gradient at the point, after a change of the anchor or the penalty's centre. */
    void refresh() {
        for (int u = 0; u < symbols; u++) {
            Vectors.copy(point[u], trial[u]);
        }
        evaluateTrial();
        acceptTrial();
    }

    /** Returns dist(0, slope + normal cone at the point). Entries within rounding of the floor count as on it. */
    double residual(double[][] slope) {
        return simplex.residual(point, slope, floor + 4 * Math.ulp(1.0));
    }

    void setPoint(double[] stacked) {
        for (int i = 0; i < stacked.length; i++) {
            point[i % symbols][i / symbols] = Math.max(stacked[i], floor);
        }
    }

    void readPoint(double[] stacked) {
        for (int i = 0; i < stacked.length; i++) {
            stacked[i] = point[i % symbols][i / symbols];
        }
    }
}
