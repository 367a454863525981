package org.ppib.numeric;

/**
 * Adds up outer products of pairs of vectors, in the upper triangle of a matrix. The vectors are collected first, so
 * that a row takes several at once, in a loop that the compiler gives to the vector unit. It does not do that for a dot
 * product.
 */
public final class OuterProducts {
    /** Few enough vectors to stay in the cache. */
    private static final int MAX_WAITING = 32;

    /** The waiting left vectors, indexed [entry][place]. The caller writes them, at the place that {@link #next} gives. */
    public final double[][] left;

    /** The right ones, indexed [place][entry]. */
    public final double[][] right;

    private double[][] sum = {};
    private int firstRow;
    private int firstColumn;
    private int size;
    private int waiting;

    /** For vectors of at most this size, and sums of about this many terms. */
    public OuterProducts(int mostSize, int terms) {
        right = new double[Math.min(terms, MAX_WAITING)][mostSize];
        left = new double[mostSize][right.length];
    }

    /** Starts to add to a matrix, from this row and column to just before {@code end}. */
    public void begin(double[][] matrix, int row, int column, int end) {
        sum = matrix;
        firstRow = row;
        firstColumn = column;
        size = end;
    }

    /** Returns the place for the next pair of vectors. */
    public int next() {
        if (waiting == right.length) {
            finish();
        }
        return waiting++;
    }

    /** Adds the products of the waiting vectors. */
    public void finish() {
        for (int i = firstRow; i < size; i++) {
            DoubleArrays.addRows(sum[i], Math.max(i, firstColumn), size, left[i], 0, right, 0, waiting);
        }
        waiting = 0;
    }
}
