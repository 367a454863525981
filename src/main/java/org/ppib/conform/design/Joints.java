package org.ppib.conform.design;

import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;

/** Weights of small joint distributions. The simplest are dense one-digit counts. */
public final class Joints {
    public enum Shape {
        DENSE,
        SPARSE,
        /** P(S|X) and P(Y|X) hold only zeros and ones. */
        DETERMINISTIC,
        /** S is independent of X, so B has the rank of its first block. */
        INDEPENDENT_SECRET,
        /** As the last, but for one count in a million: B is close to losing rank. */
        NEARLY_INDEPENDENT_SECRET,
        /** One input and one target are a million times rarer than the rest. */
        RARE_LETTERS,
        /** A rare secret has two rare inputs to itself, so B has entries near one where p(x) is near zero. */
        RARE_SECRET,
        /** One input, one target and, if there are several, one secret never occur. */
        EMPTY_LETTERS;

        /** Those that plain projected gradient can handle. */
        public static final List<Shape> USUAL = List.copyOf(EnumSet.range(DENSE, RARE_LETTERS));
    }

    private static final double MILLION = 1e6;

    private Joints() {}

    /** X = (S, C), and Y is the bit C flipped about one time in five: for β near 4 the optimum is inside the simplex. */
    public static double[][][] noisyBit(int secrets, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][][] cells = new double[secrets][2 * secrets][2];
        for (int x = 0; x < 2 * secrets; x++) {
            cells[x / 2][x][x % 2] = random.nextInt(38, 43);
            cells[x / 2][x][1 - x % 2] = random.nextInt(9, 12);
        }
        return cells;
    }

    public static double[][][] weights(Shape shape, int secrets, int inputs, int targets, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][][] cells = new double[secrets][inputs][targets];
        for (int x = 0; x < inputs; x++) {
            for (int y = 0; y < targets; y++) {
                int shared = random.nextInt(1, 10);
                for (int s = 0; s < secrets; s++) {
                    int own = random.nextInt(1, 10);
                    // The cells on this diagonal stay positive in the sparse shapes, so that every letter occurs.
                    boolean diagonal = meets(s, secrets, x, inputs) && meets(y, targets, x, inputs);
                    cells[s][x][y] = switch (shape) {
                        case DENSE -> own;
                        case SPARSE -> diagonal || random.nextInt(3) == 0 ? own : 0;
                        case DETERMINISTIC -> diagonal ? own : 0;
                        case INDEPENDENT_SECRET -> shared * (s + 1);
                        case NEARLY_INDEPENDENT_SECRET -> shared * (s + 1) * MILLION + own;
                        case RARE_LETTERS -> x == 0 || y == 2 ? own : own * MILLION;
                        case RARE_SECRET -> s == 0 ? (x < 2 ? own : 0) : (x < 2 ? 0 : own * MILLION) + 1;
                        case EMPTY_LETTERS -> x == 1 || y == 2 || s == 1 ? 0 : own;
                    };
                    if (shape == Shape.RARE_SECRET && secrets == 1) {
                        cells[s][x][y] = own;
                    }
                }
            }
        }
        return cells;
    }

    private static boolean meets(int letter, int letters, int x, int inputs) {
        int period = Math.min(letters, inputs);
        return letter % period == x % period;
    }
}
