package org.ppib.optimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.ppib.model.Mechanism;

/**
 * Private mechanisms found with no code of the solver's. A column P(u|·) is private when it is a sum of vertices with
 * weights that are not negative, so the best mechanism made of given columns is a linear programme.
 */
final class Rivals {
    /**
     * No symbol costs more rate than ln(1/P(x)) for the rarest x, per unit of probability. Paying more than that for
     * each unit fills the rows with no equality constraints, on which the simplex's first phase can fail by rounding.
     */
    private static final double REWARD = 30;

    private final double[] input;
    private final double[] target;
    private final double[][] targetInput;
    private final List<double[]> vertices;
    private final Random random;

    Rivals(CountTable problem) {
        input = problem.joint.inputMarginal();
        target = problem.joint.targetMarginal();
        targetInput = problem.joint.targetInput();
        vertices = PrivatePosteriors.vertices(problem.counts).stream()
                .map(Rivals::scaled)
                .toList();
        random = new Random(problem.seed + 1);
    }

    /** Returns a private mechanism drawn at random. */
    Mechanism any() {
        return completed(IntStream.rangeClosed(0, random.nextInt(4))
                .mapToObj(u -> blend(pick(vertices), pick(vertices), random.nextDouble()))
                .toList());
    }

    /** Returns a mechanism that reaches J*, since utility is convex in each posterior. */
    Mechanism mostUseful() {
        return completed(cheapest(vertices, 0));
    }

    /** Returns a mechanism with a low objective, by trying many columns near the best so far, again and again. */
    Mechanism bruteForce(double beta) {
        List<double[]> best = cheapest(vertices, 1 / beta);
        for (int round = 0; round < 12; round++) {
            List<double[]> columns = new ArrayList<>(best);
            columns.addAll(vertices);
            for (int i = 0; i < 60 && !best.isEmpty(); i++) {
                double[] other = pick(random.nextBoolean() ? vertices : best);
                columns.add(blend(scaled(pick(best)), scaled(other), Math.pow(random.nextDouble(), 3)));
            }
            best = cheapest(columns, 1 / beta);
        }
        return completed(best);
    }

    /** Returns the multiples of the columns that have the least price·rate − utility, with row sums of at most one. */
    private List<double[]> cheapest(List<double[]> columns, double price) {
        double[] costs = columns.stream().mapToDouble(c -> cost(c, price)).toArray();
        List<LinearConstraint> rows = new ArrayList<>();
        for (int x = 0; x < input.length; x++) {
            int row = x;
            if (input[x] > 0) {
                rows.add(new LinearConstraint(
                        columns.stream().mapToDouble(c -> c[row]).toArray(), Relationship.LEQ, 1));
            }
        }
        double[] amounts = new SimplexSolver(1e-10, 10, 1e-14)
                .optimize(
                        new MaxIter(10_000),
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(rows),
                        GoalType.MINIMIZE,
                        new NonNegativeConstraint(true))
                .getPoint();
        return IntStream.range(0, amounts.length)
                .filter(u -> amounts[u] > 0)
                .mapToObj(u -> times(amounts[u], columns.get(u)))
                .toList();
    }

    private double cost(double[] column, double price) {
        double released = dot(input, column);
        double cost = -(1 + REWARD * price) * released;
        for (int x = 0; x < input.length; x++) {
            cost += price * divergence(input[x] * column[x], input[x] * released);
        }
        for (int y = 0; y < target.length; y++) {
            cost -= divergence(dot(targetInput[y], column), target[y] * released);
        }
        return cost;
    }

    /** Scales the columns to fit, and gives what is left of each row to one more symbol, which is private too. */
    private Mechanism completed(List<double[]> columns) {
        double[] sums = new double[input.length];
        Arrays.setAll(sums, x -> columns.stream().mapToDouble(c -> c[x]).sum());
        double largest = Arrays.stream(sums).max().orElseThrow();
        double[][] rows = new double[input.length][columns.size() + 1];
        for (int x = 0; x < rows.length; x++) {
            for (int u = 0; u < columns.size(); u++) {
                rows[x][u] = columns.get(u)[x] / largest;
            }
            rows[x][columns.size()] = 1 - sums[x] / largest;
        }
        return Mechanism.of(rows);
    }

    private double[] pick(List<double[]> columns) {
        return columns.get(random.nextInt(columns.size()));
    }

    private static double[] blend(double[] first, double[] second, double share) {
        return scaled(IntStream.range(0, first.length)
                .mapToDouble(x -> (1 - share) * first[x] + share * second[x])
                .toArray());
    }

    private static double[] scaled(double[] column) {
        return times(1 / Arrays.stream(column).max().orElseThrow(), column);
    }

    private static double[] times(double factor, double[] column) {
        return Arrays.stream(column).map(entry -> factor * entry).toArray();
    }

    private static double divergence(double p, double q) {
        return p == 0 ? 0 : p * Math.log(p / q);
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
