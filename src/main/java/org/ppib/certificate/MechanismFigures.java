package org.ppib.certificate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** The figures of a mechanism. Each row is divided by its sum first, so a row that sums to more gains nothing. */
final class MechanismFigures {
    private final Marginals data;

    /** P(u|x), indexed [u][x]. */
    private final double[][] channel;

    /** P(U). */
    final double[] released;

    MechanismFigures(JointDistribution joint, Marginals data, Mechanism mechanism) {
        if (mechanism.inputs() != joint.inputs()) {
            throw new InvalidInputException("the mechanism has " + mechanism.inputs() + " rows, but the data have "
                    + joint.inputs() + " values of X");
        }
        this.data = data;
        double[][] rows = mechanism.toArray();
        channel = new double[mechanism.symbols()][data.input.length];
        for (int x = 0; x < data.input.length; x++) {
            double[] row = rows[data.places[x]];
            double sum = KahanSum.of(row);
            for (int u = 0; u < row.length; u++) {
                channel[u][x] = row[u] / sum;
            }
        }
        released = through(data.input)[0];
    }

    /** Turns P(a, x) into P(a, u). */
    private double[][] through(double[]... pair) {
        double[][] result = new double[pair.length][channel.length];
        for (int a = 0; a < pair.length; a++) {
            for (int u = 0; u < channel.length; u++) {
                result[a][u] = KahanSum.dot(pair[a], channel[u]);
            }
        }
        return result;
    }

    BoundedValue rate() {
        double[][] pair = new double[channel.length][data.input.length];
        for (int u = 0; u < channel.length; u++) {
            for (int x = 0; x < data.input.length; x++) {
                pair[u][x] = data.input[x] * channel[u][x];
            }
        }
        return BoundedValue.information(data.input, released, pair);
    }

    BoundedValue utility() {
        return BoundedValue.information(data.target, released, through(data.targetInput));
    }

    /** Returns the largest I(group; U | stratum) over the secrets. */
    BoundedValue leakage() {
        return Arrays.stream(data.tables)
                .map(this::leakage)
                .max(Comparator.comparingDouble(BoundedValue::value))
                .orElseThrow();
    }

    private BoundedValue leakage(double[][][] tables) {
        if (!data.stratified) {
            return BoundedValue.information(Marginals.rowSums(tables[0]), released, through(tables[0]));
        }
        // I(G;U|C) = I(G,C;U) − I(C;U).
        double[][] groups = Arrays.stream(tables).flatMap(Arrays::stream).toArray(double[][]::new);
        double[][] strata = Arrays.stream(tables).map(Marginals::columnSums).toArray(double[][]::new);
        return BoundedValue.information(Marginals.rowSums(groups), released, through(groups))
                .plus(-1, BoundedValue.information(Marginals.rowSums(strata), released, through(strata)));
    }

    /** Returns the largest |P(u | group, stratum) − P(u | stratum)|. */
    double parityError() {
        double largest = 0;
        for (double[][][] secret : data.tables) {
            for (double[][] table : secret) {
                double[] stratum = data.stratified ? releasedTo(Marginals.columnSums(table)) : released;
                for (double[] group : table) {
                    double[] own = releasedTo(group);
                    for (int u = 0; u < own.length; u++) {
                        largest = Math.max(largest, Math.abs(own[u] - stratum[u]));
                    }
                }
            }
        }
        return largest;
    }

    /** Returns the largest ratio · P(u | group, stratum) − P(u | another group, stratum), or 0. */
    double ratioError(double ratio) {
        return largestOverPairs((one, other) -> IntStream.range(0, one.length)
                .mapToDouble(u -> ratio * one[u] - other[u])
                .reduce(0, Math::max));
    }

    /** Returns the largest total variation distance between two groups of one stratum. */
    double groupDistance() {
        return largestOverPairs((one, other) -> IntStream.range(0, one.length)
                .mapToDouble(u -> Math.max(one[u] - other[u], 0))
                .sum());
    }

    private double largestOverPairs(ToDoubleBiFunction<double[], double[]> measure) {
        return Arrays.stream(data.tables)
                .flatMap(Arrays::stream)
                .map(table -> Arrays.stream(table).map(this::releasedTo).toList())
                .flatMapToDouble(groups -> groups.stream()
                        .flatMapToDouble(
                                one -> groups.stream().mapToDouble(other -> measure.applyAsDouble(one, other))))
                .reduce(0, Math::max);
    }

    /** Turns P(a, x) into P(U|a). Dividing first keeps the products of a very rare group from underflowing. */
    private double[] releasedTo(double[] pair) {
        double mass = KahanSum.of(pair);
        return through(Arrays.stream(pair).map(p -> p / mass).toArray())[0];
    }
}
