package org.ppib.kernel.core;

/** The data of the paper's P4. A is the identity above zeros, and needs no array. */
public final class ProblemMatrices {
    final double[] inputMarginal;
    /** P(X), then P(X|s) − P(X) for each s, or zeros if P(s) = 0. The paper's B is b ⊗ I. */
    final double[][] b;
    /** P(y) and P(X|y), for each y of positive probability. */
    final double[] targetMarginal;

    final double[][] inputGivenTarget;

    /** From P(S, X) and P(Y, X), indexed [s][input] and [y][input]. With no secrets there is no privacy constraint. */
    public ProblemMatrices(double[][] secretInput, double[][] targetInput) {
        inputMarginal = new double[targetInput[0].length];
        int targets = 0;
        for (double[] row : targetInput) {
            Vectors.add(inputMarginal, 1, row);
            targets += Vectors.sum(row) > 0 ? 1 : 0;
        }
        b = new double[1 + secretInput.length][inputMarginal.length];
        b[0] = inputMarginal;
        for (int s = 0; s < secretInput.length; s++) {
            if (Vectors.sum(secretInput[s]) > 0) {
                Vectors.combine(b[1 + s], conditional(secretInput[s]), -1, inputMarginal);
            }
        }
        targetMarginal = new double[targets];
        inputGivenTarget = new double[targets][];
        int y = 0;
        for (double[] row : targetInput) {
            if (Vectors.sum(row) > 0) {
                targetMarginal[y] = Vectors.sum(row);
                inputGivenTarget[y++] = conditional(row);
            }
        }
    }

    private static double[] conditional(double[] row) {
        double total = Vectors.sum(row);
        double[] conditional = new double[row.length];
        for (int input = 0; input < row.length; input++) {
            conditional[input] = row[input] / total;
        }
        return conditional;
    }
}
