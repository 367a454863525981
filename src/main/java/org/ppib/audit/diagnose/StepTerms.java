package org.ppib.audit.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * One update's equation at one step, term by term. Each matrix has a column for each symbol, and a row for each
 * distribution of x or z, or for each row of b. One with a single row stands for that row throughout.
 */
final class StepTerms {
    /**
     * @param own as the paper has it
     * @param variants the same term from other operands, by how they differ
     * @param parts what it is a combination of, whatever the weights
     */
    record Forms(RealMatrix own, Map<String, RealMatrix> variants, List<RealMatrix> parts) {
        private Forms or(String how, RealMatrix value) {
            variants.put(how, value);
            return this;
        }

        private Forms from(List<RealMatrix> more) {
            parts.addAll(more);
            return this;
        }
    }

    private static final String GUARDED = "a small number is added inside the logarithm";
    private static final String UNANCHORED = "it pulls towards the uniform distribution";

    final Block block;
    /** What the audit allows the residual. */
    final double bound;

    final Map<Term, Forms> terms = new EnumMap<>(Term.class);
    final RealMatrix point;
    /** The sum of the paper's terms, which should vanish. */
    final RealMatrix residual;

    private final JointDistribution joint;
    private final AdmmParameters parameters;
    private final RealMatrix b;
    private final Iterate now;
    private final Iterate last;
    private final Iterate older;
    private final Iterate start;

    /** Takes iterates k, k − 1, k − 2 and 0. */
    StepTerms(Block block, double bound, Hypothesis header, List<Iterate> iterates) {
        this.block = block;
        this.bound = bound;
        joint = header.joint;
        parameters = header.excerpt.parameters;
        b = MatrixUtils.createRealMatrix(header.problem.constraints());
        now = iterates.get(0);
        last = iterates.get(1);
        older = iterates.get(2);
        start = iterates.get(3);
        point = matrix(block.of(now));
        switch (block) {
            case X -> xTerms();
            case Z -> zTerms();
            case LAMBDA -> linearTerms(same -> same, now);
        }
        RealMatrix sum = point.scalarMultiply(block == Block.LAMBDA ? -1 : 0);
        for (var term : terms.entrySet()) {
            sum = isExtra(term.getKey()) ? sum : sum.add(term.getValue().own);
        }
        residual = sum;
    }

    /** Returns whether the paper has no such term. */
    boolean isExtra(Term term) {
        return block == Block.X && term == Term.PROXIMAL;
    }

    private void xTerms() {
        term(Term.ENTROPY, logarithm(point).scalarMultiply(parameters.beta() - 1))
                .or("it is taken at the previous x", logarithm(matrix(last.x())))
                .or(GUARDED, power(point, -1))
                .from(series(point));
        // A pull towards the uniform distribution is also what a wrong A gives, so it fits both and names neither.
        linearTerms(all -> all.getRowMatrix(0), last).or(UNANCHORED, point);
        proximalTerm(same -> same);
    }

    private void zTerms() {
        RealMatrix previous = matrix(last.z());
        double[] input = joint.inputMarginal();
        term(Term.ENTROPY, weighted(input, logarithm(point)))
                .or("it is taken at the previous z", weighted(input, logarithm(previous)))
                .or("it lacks the weights P(x)", logarithm(point))
                .or(GUARDED, weighted(input, power(point, -1)))
                .or(GUARDED + " of P(u,x)", power(point, -1))
                .from(series(point));
        RealMatrix pairs = MatrixUtils.createRealMatrix(joint.targetInput());
        RealMatrix back = pairs.transpose().scalarMultiply(-parameters.beta());
        // P(u,y) will do for P(u|y): their logarithms differ by the same amount for every symbol.
        RealMatrix decoder = pairs.multiply(point);
        term(Term.TARGET, back.multiply(logarithm(decoder)))
                .or("it is taken at the previous z", back.multiply(logarithm(pairs.multiply(previous))))
                .or("it is taken at the first z", back.multiply(logarithm(pairs.multiply(matrix(start.z())))))
                .or(GUARDED, back.multiply(weighted(joint.targetMarginal(), power(decoder, -1))))
                .or(GUARDED + " of P(u,y)", back.multiply(power(decoder, -1)))
                .from(rows(logarithm(decoder)));
        linearTerms(b.transpose().scalarMultiply(-1)::multiply, now);
        double[] metric = parameters.metric(input.length);
        proximalTerm(change -> weighted(metric, change).scalarMultiply(parameters.proximalWeight()))
                .or("it ignores Q", point.subtract(previous));
    }

    /** Adds the multiplier and the penalty, and returns the penalty. The map takes multipliers to the block. */
    private Forms linearTerms(Function<RealMatrix, RealMatrix> map, Iterate z) {
        double kept = 1 - parameters.perturbation();
        RealMatrix lambda = matrix(last.lambda());
        Forms multiplier = term(Term.MULTIPLIER, map.apply(lambda.scalarMultiply(kept)))
                .or("it uses the lambda of two steps before", map.apply(matrix(older.lambda())))
                .or("it uses the first lambda", map.apply(matrix(start.lambda())))
                .from(rows(lambda));
        if (block != Block.LAMBDA) {
            RealMatrix early = lambda.scalarMultiply(kept).add(penalty(block == Block.X ? last : now, last));
            multiplier.or("it uses a lambda that is already updated", map.apply(early));
        }
        Forms penalty = term(Term.PENALTY, map.apply(penalty(now, z)))
                .or("it uses the z of two steps before", map.apply(penalty(now, older)))
                .or("it uses the first z", map.apply(penalty(now, start)))
                .from(rows(penalty(now, z)))
                .from(List.of(matrix(now.x())));
        return block == Block.X
                ? penalty.or("it uses the new z", map.apply(penalty(now, now)))
                : penalty.or("it uses the previous x", map.apply(penalty(last, now)))
                        .or("it uses the previous z", map.apply(penalty(now, last)))
                        .or("it uses the previous x and z", map.apply(penalty(last, last)))
                        .or("it uses the first x", map.apply(penalty(start, now)));
    }

    private Forms proximalTerm(Function<RealMatrix, RealMatrix> map) {
        Function<Iterate, RealMatrix> from = anchor -> point.subtract(matrix(block.of(anchor)));
        RealMatrix before = from.apply(older).subtract(from.apply(last));
        return term(Term.PROXIMAL, map.apply(from.apply(last)))
                .or("its anchor stays at the start", map.apply(from.apply(start)))
                .or("it involves the step before, as a stale anchor or momentum does", map.apply(before))
                .or(UNANCHORED, map.apply(point))
                .from(List.of(from.apply(last)));
    }

    private Forms term(Term term, RealMatrix own) {
        Forms forms = new Forms(own, new LinkedHashMap<>(), new ArrayList<>());
        terms.put(term, forms);
        return forms;
    }

    /** Returns ρ(Ax − Bz), with x and z each from its own iterate. */
    private RealMatrix penalty(Iterate x, Iterate z) {
        RealMatrix image = b.multiply(matrix(z.z()));
        RealMatrix padded = image.scalarMultiply(0);
        padded.setRow(0, x.x());
        return padded.subtract(image).scalarMultiply(parameters.penalty());
    }

    /** Returns a row as the update sees it: for x and z, its entries above the floor, less their mean. */
    double[] seen(RealMatrix value, int row) {
        double[] entries = value.getRow(value.getRowDimension() == 1 ? 0 : row);
        if (block == Block.LAMBDA) {
            return entries;
        }
        double[] free = IntStream.range(0, entries.length)
                .filter(u -> point.getEntry(row, u) > parameters.floor() + Excerpt.ON_FLOOR)
                .mapToDouble(u -> entries[u])
                .toArray();
        double mean = Arrays.stream(free).average().orElse(0);
        return Arrays.stream(free).map(entry -> entry - mean).toArray();
    }

    /** Returns the norm of a value as the update sees it. */
    double size(RealMatrix value) {
        return Math.sqrt(IntStream.range(0, point.getRowDimension())
                .mapToObj(row -> seen(value, row))
                .flatMapToDouble(Arrays::stream)
                .map(entry -> entry * entry)
                .sum());
    }

    private RealMatrix matrix(double[] stacked) {
        int symbols = now.x().length;
        double[][] rows = new double[stacked.length / symbols][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(stacked, row * symbols, (row + 1) * symbols));
        return MatrixUtils.createRealMatrix(rows);
    }

    private static List<RealMatrix> rows(RealMatrix all) {
        return IntStream.range(0, all.getRowDimension())
                .mapToObj(all::getRowMatrix)
                .toList();
    }

    /** The first terms of ln(v + c) in powers of c. */
    private static List<RealMatrix> series(RealMatrix v) {
        return List.of(logarithm(v), power(v, -1), power(v, -2), power(v, -3));
    }

    static RealMatrix logarithm(RealMatrix all) {
        return entrywise(all, Math::log);
    }

    private static RealMatrix power(RealMatrix all, int exponent) {
        return entrywise(all, entry -> Math.pow(entry, exponent));
    }

    /** Entries are kept clear of zero, so that all is finite. Those that it moves carry no weight or are not seen. */
    private static RealMatrix entrywise(RealMatrix all, DoubleUnaryOperator function) {
        return all.map(entry -> function.applyAsDouble(Math.max(entry, 1e-30)));
    }

    private static RealMatrix weighted(double[] weights, RealMatrix all) {
        RealMatrix product = all.copy();
        for (int row = 0; row < weights.length; row++) {
            product.setRowVector(row, all.getRowVector(row).mapMultiply(weights[row]));
        }
        return product;
    }
}
