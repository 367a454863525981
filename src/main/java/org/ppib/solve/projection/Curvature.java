package org.ppib.solve.projection;

/** The curvature in θ of Λ minimised over ν, in the trailing block of a matrix whose first unknowns were eliminated. */
public final class Curvature {
    public final double[][] matrix;
    public final int eliminated;

    /**
     * The gradient in ν that an early stop left, after the same elimination. Its trailing block is what finishing
     * the projection would add to P(U, Y).
     */
    public final double[] slopes;

    Curvature(double[][] matrix, int eliminated) {
        slopes = new double[matrix.length];
        this.matrix = matrix;
        this.eliminated = eliminated;
    }

    /** Returns Newton's decrement of the projection: twice what finishing it would gain. */
    public double decrement() {
        double sum = 0;
        for (int i = 0; i < eliminated; i++) {
            sum += slopes[i] == 0 ? 0 : slopes[i] * slopes[i] / matrix[i][i];
        }
        return sum;
    }
}
