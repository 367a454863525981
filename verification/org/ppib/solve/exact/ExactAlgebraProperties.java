package org.ppib.solve.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ppib.model.JointDistribution;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.projection.ConjugateGradients;
import org.ppib.solve.projection.ProjectionHessian;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.WorkMeter;

/** The exact solver's linear algebra against literal formulas and Commons Math. A fault here only slows it down. */
@StatisticsReport(onFailureOnly = true)
class ExactAlgebraProperties {
    @Property(seed = "21", tries = 60)
    void theHessianIsTheCovarianceOfTheFeatures(
            @ForAll @LongRange(max = 100_000) long seed, @ForAll boolean manySymbols) {
        ReducedProblem reduced = ReducedProblem.merged(
                RandomProblems.draw(seed, 30, 3, 10).joint().support());
        int symbols = manySymbols ? 14 : 3;
        Random random = new Random(seed);
        double[] z = new double[reduced.count * symbols];
        for (int a = 0; a < reduced.count; a++) {
            int parts = random.nextBoolean() ? 3 : 20;
            for (int part = 0; part < parts; part++) {
                z[a * symbols + random.nextInt(symbols)] += 1.0 / parts;
            }
        }
        ProjectionHessian curvature = new ProjectionHessian(reduced, symbols, WorkMeter.unlimited());
        curvature.fill(z, true);

        RealMatrix expected = MatrixUtils.createRealMatrix(curvature.size, curvature.size);
        for (int c = 0; c < reduced.secretGroups; c++) {
            for (int a = reduced.groupStart[c]; a < reduced.groupStart[c + 1]; a++) {
                expected = expected.add(covariance(reduced, curvature, z, c, a).scalarMultiply(reduced.weight[a]));
            }
        }
        for (int i = 0; i < curvature.size; i++) {
            for (int j = i; j < curvature.size; j++) {
                // Sums of a few hundred terms of size at most one.
                assertThat(curvature.matrix[i][j]).isCloseTo(expected.getEntry(i, j), within(1e-13));
            }
        }
        Statistics.collect(reduced.secretGroups < reduced.count);
        Statistics.coverage(checker -> checker.check(true).percentage(share -> share > 10));
    }

    @Property(seed = "23", tries = 30)
    void conjugateGradientsSolveTheSystemOfTheHessian(@ForAll @LongRange(max = 100_000) long seed) {
        ReducedProblem reduced = ReducedProblem.merged(
                RandomProblems.draw(seed, 30, 2, 10).joint().support());
        int symbols = 5;
        Random random = new Random(seed);
        double[] z = new double[reduced.count * symbols];
        double[] other = new double[z.length];
        for (int i = 0; i < 8 * reduced.count; i++) {
            z[i / 8 * symbols + random.nextInt(symbols)] += 1.0 / 8;
            other[i / 8 * symbols + random.nextInt(symbols)] += 1.0 / 8;
        }
        WorkMeter meter = WorkMeter.unlimited();
        ProjectionHessian hessian = new ProjectionHessian(reduced, symbols, meter);
        int size = hessian.nuUnknowns;
        double[] diagonal = random.doubles(size, 1e-4, 1e-3).toArray();
        double[] right = random.doubles(size, -1, 1).toArray();
        double[] solution = right.clone();
        hessian.fill(other, false);
        for (int i = 0; i < size; i++) {
            hessian.matrix[i][i] += diagonal[i];
        }
        SymmetricElimination.semidefinite(hessian.matrix, size, size);

        boolean solved = new ConjugateGradients(reduced, symbols, meter)
                .solve(z, diagonal, hessian.matrix, solution, 1e-24, 200);

        assertThat(solved || size == 0).isTrue();
        hessian.fill(z, false);
        for (int i = 0; i < size; i++) {
            double product = diagonal[i] * solution[i];
            for (int j = 0; j < size; j++) {
                product += hessian.matrix[Math.min(i, j)][Math.max(i, j)] * solution[j];
            }
            // The residual fell by 1e-12 in a norm that is within a factor of 100 of this one.
            assertThat(product).isCloseTo(right[i], within(1e-9));
        }
    }

    /** Jᵀ(diag z − zzᵀ)J, where J holds the derivatives of one merged input's logits. */
    private static RealMatrix covariance(
            ReducedProblem reduced, ProjectionHessian layout, double[] z, int group, int input) {
        int symbols = z.length / reduced.count;
        int rank = reduced.basis.rank;
        RealMatrix jacobian = MatrixUtils.createRealMatrix(symbols, layout.size);
        RealMatrix softmax = MatrixUtils.createRealMatrix(symbols, symbols);
        for (int u = 0; u < symbols; u++) {
            for (int j = 0; u > 0 && j < rank; j++) {
                jacobian.setEntry(u, (u - 1) * rank + j, reduced.basis.values[group * rank + j]);
            }
            for (int y = 0; y < reduced.targets; y++) {
                jacobian.setEntry(u, layout.nuUnknowns + u * reduced.targets + y, reduced.targetOf(input)[y]);
            }
            for (int v = 0; v < symbols; v++) {
                softmax.setEntry(u, v, z[input * symbols + u] * ((u == v ? 1 : 0) - z[input * symbols + v]));
            }
        }
        return jacobian.transpose().multiply(softmax).multiply(jacobian);
    }

    @Property(seed = "22", tries = 200)
    void thePrivacyBasisHasTheRankOfTheSecretsLessOne(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int secrets,
            @ForAll @IntRange(min = 1, max = 9) int inputs,
            @ForAll @IntRange(min = 1, max = 7) int factors) {
        Random random = new Random(seed);
        RealMatrix pair = wholeNumbers(secrets, factors, random).multiply(wholeNumbers(factors, inputs, random));
        double[][] oneTarget = new double[inputs][];
        Arrays.fill(oneTarget, new double[] {1});
        int rank = new SingularValueDecomposition(pair).getRank();

        ReducedProblem reduced = ReducedProblem.merged(JointDistribution.ofMarkov(pair.getData(), oneTarget));

        assertThat(reduced.basis.rank).isEqualTo(rank - 1);
        Statistics.collect(rank < Math.min(secrets, inputs));
        Statistics.coverage(checker -> checker.check(true).percentage(share -> share > 15));
    }

    private static RealMatrix wholeNumbers(int rows, int columns, Random random) {
        double[][] entries = new double[rows][];
        for (int i = 0; i < rows; i++) {
            entries[i] = random.ints(columns, 1, 10).asDoubleStream().toArray();
        }
        return MatrixUtils.createRealMatrix(entries);
    }
}
