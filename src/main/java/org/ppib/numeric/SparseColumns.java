package org.ppib.numeric;

/** A sparse matrix whose columns lie end to end. */
public final class SparseColumns {
    final int height;
    final int width;

    /** Column j has the places from {@code start[j]} to just before {@code start[j + 1]}. */
    final int[] start;

    final int[] rows;
    final double[] entries;

    /** From the first place of each column and the end of the last; and each place's row and entry. It keeps them. */
    public SparseColumns(int height, int[] start, int[] rows, double[] entries) {
        this.height = height;
        this.start = start;
        this.rows = rows;
        this.entries = entries;
        width = start.length - 1;
    }

    /** Adds the matrix times the first values to {@code sums}. */
    void addProduct(double[] sums, double[] values) {
        for (int j = 0, place = 0; j < width; j++) {
            for (; place < start[j + 1]; place++) {
                sums[rows[place]] += values[j] * entries[place];
            }
        }
    }

    /** Sets the first products to those of each column with the values. */
    void columnProducts(double[] products, double[] values) {
        for (int j = 0, place = 0; j < width; j++) {
            double sum = 0;
            for (; place < start[j + 1]; place++) {
                sum += entries[place] * values[rows[place]];
            }
            products[j] = sum;
        }
    }

    /** Returns the transpose with its columns renumbered. The rows of each column are in rising order. */
    SparseColumns transposed(int[] columnOfRow) {
        int[] next = new int[height + 1];
        for (int row : rows) {
            next[columnOfRow[row] + 1]++;
        }
        for (int column = 0; column < height; column++) {
            next[column + 1] += next[column];
        }
        SparseColumns transpose = new SparseColumns(width, next.clone(), new int[rows.length], new double[rows.length]);
        for (int j = 0, place = 0; j < width; j++) {
            for (; place < start[j + 1]; place++) {
                int to = next[columnOfRow[rows[place]]]++;
                transpose.rows[to] = j;
                transpose.entries[to] = entries[place];
            }
        }
        return transpose;
    }
}
