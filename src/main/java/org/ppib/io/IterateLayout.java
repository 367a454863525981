package org.ppib.io;

import java.util.Arrays;
import java.util.List;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * Stacks the iterates of one run. z and λ may be matrices, with u on either axis. A square z has u on the axis along
 * which it sums to one, and a square λ is laid out as z is.
 */
@Internal
public final class IterateLayout {
    /** Rows and columns that both sum to one this nearly tell nothing. */
    private static final double UNDECIDED = 1e-3;

    private final JointDistribution joint;
    private boolean symbolFirst;

    public IterateLayout(JointDistribution joint) {
        this.joint = joint;
    }

    public Iterate iterate(TraceLine line) {
        double[] x = line.block("x").entries();
        NumberArray z = line.block("z");
        NumberArray lambda = line.block("lambda");
        requireAxesInOrder(x.length, z.entries().length, lambda.entries().length);
        if (NumberArray.squeezed(z.shape()).equals(List.of(x.length, x.length))) {
            double[] entries = z.entries();
            double excess = sumError(entries, x.length) - sumError(transposed(entries, x.length), x.length);
            symbolFirst = Math.abs(excess) > UNDECIDED ? excess > 0 : symbolFirst;
        } else if (z.shape().size() > 1) {
            symbolFirst = z.shape().get(0) == x.length;
        }
        return Iterate.of(
                x, stacked("z", z, x.length, joint.inputs()), stacked("lambda", lambda, x.length, 1 + joint.secrets()));
    }

    private void requireAxesInOrder(int symbols, int z, int lambda) {
        if (symbols > 0 && z % symbols == 0 && lambda % symbols == 0) {
            List<Integer> sizes = List.of(joint.secrets(), joint.inputs(), joint.targets());
            int secret = sizes.indexOf(lambda / symbols - 1);
            int input = sizes.lastIndexOf(z / symbols);
            boolean fits = z / symbols == joint.inputs() && lambda / symbols - 1 == joint.secrets();
            if (!fits && secret >= 0 && input >= 0 && secret != input) {
                throw new InvalidInputException("z and lambda have the lengths for |S| = " + sizes.get(secret)
                        + " and |X| = " + sizes.get(input) + ", but the joint has the shape " + sizes
                        + ": it is indexed [s][x][y], so are its axes in another order?");
            }
        }
    }

    private double[] stacked(String name, NumberArray block, int symbols, int columns) {
        List<Integer> shape = NumberArray.squeezed(block.shape());
        if (shape.size() < 2) {
            return block.entries();
        }
        boolean first = shape.equals(List.of(symbols, columns));
        boolean last = shape.equals(List.of(columns, symbols));
        if (!first && !last) {
            throw new InvalidInputException(name + " has the shape " + shape + ", but as a matrix it is " + columns
                    + " by " + symbols + ", or the transpose");
        }
        return first && (symbolFirst || !last) ? transposed(block.entries(), symbols) : block.entries();
    }

    private static double[] transposed(double[] entries, int rows) {
        double[] result = new double[entries.length];
        Arrays.setAll(result, i -> entries[i / rows + entries.length / rows * (i % rows)]);
        return result;
    }

    private static double sumError(double[] entries, int symbols) {
        double error = 0;
        for (int first = 0; first < entries.length; first += symbols) {
            error += Math.abs(Arrays.stream(entries, first, first + symbols).sum() - 1);
        }
        return error;
    }
}
