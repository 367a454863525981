package org.ppib.kernel.core;

/**
 * I(X;U) − βI(U;Y) = F⁰(x) + H⁰(z). Logarithms are the cost of a step, so each value is read off its gradient, by
 * v ln v = v·(v ln v)′ − v and the fact that each column sums to 1.
 */
final class Objective {
    double beta;
    private final ProblemMatrices problem;

    Objective(ProblemMatrices problem) {
        this.problem = problem;
    }

    /** Returns F⁰(x) = (1−β)H(U) = (β−1) Σ x ln x, given ∇F⁰(x). */
    double f0(double[][] x, double[][] gradient) {
        return inner(x, gradient) - (beta - 1);
    }

    /** ∇F⁰ = (β−1)(ln x + 1). */
    void gradF0(double[][] x, double[][] gradient) {
        for (int u = 0; u < x.length; u++) {
            gradient[u][0] = (beta - 1) * (Math.log(x[u][0]) + 1);
        }
    }

    /** Returns H⁰(z) = −H(U|X) + βH(U|Y), given ∇H⁰(z). */
    double h0(double[][] z, double[][] gradient) {
        return inner(z, gradient) - 1 + beta;
    }

    /** ∇H⁰ = P(X)(ln z + 1) − β Σ_y P(y) P(X|y)(ln P(u|y) + 1), in the row of each symbol u. */
    void gradH0(double[][] z, double[][] gradient) {
        double[] marginal = problem.inputMarginal;
        for (int u = 0; u < z.length; u++) {
            double[] row = z[u];
            double[] slope = gradient[u];
            // The logarithms have a loop to themselves, so that the compiler can vectorise the rest.
            for (int input = 0; input < row.length; input++) {
                slope[input] = Math.log(row[input]);
            }
            for (int input = 0; input < row.length; input++) {
                slope[input] = marginal[input] * (slope[input] + 1);
            }
            for (int y = 0; y < problem.targetMarginal.length; y++) {
                double[] given = problem.inputGivenTarget[y];
                Vectors.add(slope, -beta * problem.targetMarginal[y] * (Math.log(Vectors.dot(given, row)) + 1), given);
            }
        }
    }

    private static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int u = 0; u < a.length; u++) {
            sum += Vectors.dot(a[u], b[u]);
        }
        return sum;
    }
}
