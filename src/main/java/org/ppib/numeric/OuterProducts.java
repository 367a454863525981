package org.ppib.numeric;

/**
 * Adds up outer products of pairs of vectors, in the upper triangle of a matrix. The vectors are collected first, so
 * that each entry becomes a dot product, and eight of those are formed in registers at once.
 */
public final class OuterProducts {
    /** Few enough vectors to stay in the cache. */
    private static final int MAX_WAITING = 128;

    /** The waiting vectors, indexed [entry][place]. The caller writes them, at the place that {@link #next} gives. */
    public final double[][] left;

    public final double[][] right;

    private final int capacity;
    private double[][] sum = {};
    private int firstRow;
    private int firstColumn;
    private int size;
    private int waiting;

    /** For vectors of at most this size, and sums of about this many terms. */
    public OuterProducts(int mostSize, int terms) {
        capacity = Math.min(terms, MAX_WAITING);
        left = new double[mostSize][capacity];
        right = new double[mostSize][capacity];
    }

    /** Starts to add to a matrix, from this row and column to just before {@code end}. Entries below the diagonal may change. */
    public void begin(double[][] matrix, int row, int column, int end) {
        sum = matrix;
        firstRow = row;
        firstColumn = column;
        size = end;
    }

    /** Returns the place for the next pair of vectors. */
    public int next() {
        if (waiting == capacity) {
            finish();
        }
        return waiting++;
    }

    /** Adds the products of the waiting vectors. */
    public void finish() {
        for (int i = firstRow; i < size; i += 2) {
            int j = Math.max(i, firstColumn);
            for (; i + 1 < size && j + 4 <= size; j += 4) {
                addTile(i, j);
            }
            for (; j < size; j++) {
                addPair(i, Math.min(i + 1, size - 1), j);
            }
        }
        waiting = 0;
    }

    private void addPair(int i, int below, int j) {
        double[] a = left[i];
        double[] b = left[below];
        double[] column = right[j];
        double first = 0;
        double second = 0;
        for (int k = 0; k < waiting; k++) {
            first += a[k] * column[k];
            second += b[k] * column[k];
        }
        sum[i][j] += first;
        if (below > i) {
            sum[below][j] += second;
        }
    }

    private void addTile(int i, int j) {
        double[] a = left[i];
        double[] b = left[i + 1];
        double[] c0 = right[j];
        double[] c1 = right[j + 1];
        double[] c2 = right[j + 2];
        double[] c3 = right[j + 3];
        double a0 = 0;
        double a1 = 0;
        double a2 = 0;
        double a3 = 0;
        double b0 = 0;
        double b1 = 0;
        double b2 = 0;
        double b3 = 0;
        for (int k = 0; k < waiting; k++) {
            a0 += a[k] * c0[k];
            a1 += a[k] * c1[k];
            a2 += a[k] * c2[k];
            a3 += a[k] * c3[k];
            b0 += b[k] * c0[k];
            b1 += b[k] * c1[k];
            b2 += b[k] * c2[k];
            b3 += b[k] * c3[k];
        }
        sum[i][j] += a0;
        sum[i][j + 1] += a1;
        sum[i][j + 2] += a2;
        sum[i][j + 3] += a3;
        sum[i + 1][j] += b0;
        sum[i + 1][j + 1] += b1;
        sum[i + 1][j + 2] += b2;
        sum[i + 1][j + 3] += b3;
    }
}
