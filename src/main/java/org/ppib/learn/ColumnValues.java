package org.ppib.learn;

import java.util.Arrays;

/** A record's value in each of some columns: a number, a label, or missing. One column may hold all three kinds. */
public final class ColumnValues {
    private final double[] numbers;
    private final String[] labels;
    private long cluster;

    /** Starts with every value missing. */
    public ColumnValues(int columns) {
        numbers = new double[columns];
        labels = new String[columns];
        Arrays.fill(numbers, Double.NaN);
        Arrays.fill(labels, "");
    }

    public int size() {
        return numbers.length;
    }

    /** Sets a number, or for NaN a missing value. */
    public void set(int column, double number) {
        numbers[column] = number;
        labels[column] = "";
    }

    /** Sets a label, or for the empty one a missing value. */
    public void set(int column, String label) {
        numbers[column] = Double.NaN;
        labels[column] = label;
    }

    /** Returns NaN unless the value is a number. */
    public double number(int column) {
        return numbers[column];
    }

    /** Returns the empty text unless the value is a label. */
    public String label(int column) {
        return labels[column];
    }

    public boolean isMissing(int column) {
        return Double.isNaN(numbers[column]) && labels[column].isEmpty();
    }

    /** Returns a hash of the record's cluster, or 0 if it has none. */
    public long cluster() {
        return cluster;
    }

    public void setCluster(long hash) {
        cluster = hash;
    }
}
