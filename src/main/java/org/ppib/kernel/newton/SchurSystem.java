package org.ppib.kernel.newton;

import org.ppib.kernel.core.Subproblem;
import org.ppib.kernel.core.Vectors;

/**
 * The small matrix C⁻¹ + RMRᵀ of a Newton step, as LDLᵀ. M is the inverse of the Hessian's diagonal part on the face
 * of the simplex where the step ends: diag(w) − wwᵀ/Σw in each column, with w zero on the bounds.
 */
final class SchurSystem {
    /** C⁻¹ at {@code u + |U|·row}: positive for penalty rows and negative for entropy rows. */
    final double[] inverseCurvature;

    private final Subproblem subproblem;
    private final double[][] matrix;
    private final double[] totals;
    private final double[] coupling;
    private final double[] scaledRow;

    SchurSystem(Subproblem subproblem) {
        this.subproblem = subproblem;
        inverseCurvature = new double[subproblem.symbols * subproblem.rows.length];
        matrix = new double[inverseCurvature.length][inverseCurvature.length];
        totals = new double[subproblem.columns];
        coupling = new double[subproblem.columns];
        scaledRow = new double[subproblem.columns];
    }

    /** Takes C at the point. */
    void readCurvature() {
        for (int i = 0; i < inverseCurvature.length; i++) {
            int row = i / subproblem.symbols;
            double[] v = subproblem.point[i % subproblem.symbols];
            inverseCurvature[i] = (row < subproblem.constraints ? 1 : -Vectors.dot(subproblem.rows[row], v))
                    / subproblem.rowWeights[row];
        }
    }

    /**
     * Factors the matrix of the first {@code rows} rows. Returns whether the model is convex on the face: by
     * Sylvester's law of inertia, whether every pivot has the sign of its entry of C.
     */
    boolean factor(double[][] weights, int rows) {
        int size = rows * subproblem.symbols;
        assemble(weights, rows);
        for (int k = 0; k < size; k++) {
            double[] pivotRow = matrix[k];
            if (!(pivotRow[k] / inverseCurvature[k] > 0)) {
                return false;
            }
            for (int i = k + 1; i < size; i++) {
                double[] row = matrix[i];
                double factor = pivotRow[i] / pivotRow[k];
                for (int j = i; j < size; j++) {
                    row[j] -= factor * pivotRow[j];
                }
            }
        }
        return true;
    }

    /** Solves the factored system of this size. */
    void solve(double[] right, double[] solution, int size) {
        Vectors.copy(right, solution);
        for (int k = 0; k < size; k++) {
            double factor = solution[k] / matrix[k][k];
            for (int i = k + 1; i < size; i++) {
                solution[i] -= factor * matrix[k][i];
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            for (int i = k + 1; i < size; i++) {
                solution[k] -= matrix[k][i] * solution[i];
            }
            solution[k] /= matrix[k][k];
        }
    }

    /** Fills the upper triangle. M is the sum over pairs u, v of (w_u w_v / Σw)(e_u − e_v)(e_u − e_v)ᵀ. */
    private void assemble(double[][] weights, int rows) {
        int symbols = subproblem.symbols;
        for (int i = 0; i < rows * symbols; i++) {
            Vectors.fill(matrix[i], 0);
            matrix[i][i] = inverseCurvature[i];
        }
        Vectors.fill(totals, Double.MIN_NORMAL);
        for (double[] row : weights) {
            Vectors.add(totals, 1, row);
        }
        for (int v = 1; v < symbols; v++) {
            for (int u = 0; u < v; u++) {
                for (int input = 0; input < totals.length; input++) {
                    coupling[input] = weights[u][input] * (weights[v][input] / totals[input]);
                }
                addPair(u, v, rows);
            }
        }
    }

    private void addPair(int u, int v, int rows) {
        int symbols = subproblem.symbols;
        for (int i = 0; i < rows; i++) {
            double[] row = subproblem.rows[i];
            for (int input = 0; input < row.length; input++) {
                scaledRow[input] = coupling[input] * row[input];
            }
            for (int j = i; j < rows; j++) {
                double entry = Vectors.dot(scaledRow, subproblem.rows[j]);
                matrix[u + symbols * i][u + symbols * j] += entry;
                matrix[v + symbols * i][v + symbols * j] += entry;
                matrix[u + symbols * i][v + symbols * j] = -entry;
                matrix[v + symbols * i][u + symbols * j] = -entry;
            }
        }
    }
}
