package org.ppib.io.matrix;

import java.util.Arrays;
import java.util.List;

/** A rectangle of numbers. A list of labels is empty if the file has none on that axis. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Matrix(double[][] rows, List<String> rowLabels, List<String> columnLabels) {
    /** From entries whose second index varies fastest. */
    public static Matrix of(double[] entries, int columns) {
        double[][] rows = new double[entries.length / columns][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * columns, (i + 1) * columns));
        return new Matrix(rows, List.of(), List.of());
    }

    public int columns() {
        return rows[0].length;
    }

    public Matrix transposed() {
        double[][] columns = new double[columns()][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return new Matrix(columns, columnLabels, rowLabels);
    }
}
