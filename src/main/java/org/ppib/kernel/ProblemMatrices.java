package org.ppib.kernel;

/** Internal. The data of the paper's P4: β, and the small matrix b for which B = b ⊗ I. */
public final class ProblemMatrices {
    final double beta;
    final int constraints;
    /** The rows of b (p_X, then P(X|s) − p_X for each s), followed by P(X|y) for each y that counts. */
    final double[][] rows;
    /** β·P(y) for each y where that is positive. */
    final double[] targetWeights;

    /**
     * From P(S, X) and P(Y, X), indexed [s][x] and [y][x]. A secret of probability zero has a row of zeros in b. With
     * no secrets at all b is its first row alone, which is the information bottleneck without privacy.
     */
    public ProblemMatrices(double[][] secretInput, double[][] targetInput, double beta) {
        this.beta = beta;
        constraints = 1 + secretInput.length;
        int inputs = targetInput[0].length;
        int targets = 0;
        double[] marginal = new double[inputs];
        for (double[] row : targetInput) {
            Vectors.add(marginal, 1, row);
            targets += beta * Vectors.sum(row) > 0 ? 1 : 0;
        }
        rows = new double[constraints + targets][inputs];
        targetWeights = new double[targets];
        rows[0] = marginal;
        int next = 1;
        for (double[] row : secretInput) {
            if (Vectors.sum(row) > 0) {
                rows[next] = conditional(row);
                Vectors.add(rows[next], -1, marginal);
            }
            next++;
        }
        for (double[] row : targetInput) {
            if (beta * Vectors.sum(row) > 0) {
                targetWeights[next - constraints] = beta * Vectors.sum(row);
                rows[next++] = conditional(row);
            }
        }
    }

    private static double[] conditional(double[] row) {
        double total = Vectors.sum(row);
        double[] conditional = new double[row.length];
        for (int x = 0; x < row.length; x++) {
            conditional[x] = row[x] / total;
        }
        return conditional;
    }

    /** F⁰(x) + (ρ/2)‖x − anchor‖², where F⁰ = (1−β)H(U). */
    Subproblem marginalBlock(int symbols, double floor, double rho) {
        return new Subproblem(
                symbols, floor, new double[] {beta - 1}, new double[] {rho}, new double[0][], new double[0], 0);
    }

    /** H⁰(z) + (ρ/2)‖Bz − target‖² + (γ/2)‖z − anchor‖²_Q, where H⁰ = −H(U|X) + βH(U|Y). */
    Subproblem mechanismBlock(int symbols, double floor, double rho, double gamma, double[] metric) {
        double[] proximalWeights = new double[metric.length];
        Vectors.add(proximalWeights, gamma, metric);
        double[] rowWeights = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            rowWeights[i] = i < constraints ? rho : targetWeights[i - constraints];
        }
        return new Subproblem(symbols, floor, rows[0], proximalWeights, rows, rowWeights, constraints);
    }
}
