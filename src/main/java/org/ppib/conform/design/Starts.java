package org.ppib.conform.design;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/**
 * How to make a starting point for any problem and floor. Entries are whole hundredths, to be readable.
 *
 * @param multiplierSize each entry of λ is this times a whole number from −3 to 3
 */
public record Starts(int symbols, Place place, int multiplierSize, int seed) {
    public static final List<Integer> MULTIPLIER_SIZES = List.of(0, 1, 30);

    public enum Place {
        INSIDE,
        /** Each column has one entry as large as the floor allows. */
        CORNER,
        /** All columns are equal: a private mechanism, and a stationary one. */
        CONSTANT,
        /** With two symbols: each column leans to the symbol with its own parity, which leads away from the constant mechanisms. */
        LEANING
    }

    public static Starts leaning(int seed) {
        return new Starts(2, Place.LEANING, 0, seed);
    }

    /** Returns a point with no entry of x or z below {@code least}. */
    Iterate point(JointDistribution joint, double least) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = distribution(least, random);
        double[] z = new double[symbols * joint.inputs()];
        for (int column = 0; column < z.length; column += symbols) {
            System.arraycopy(place == Place.CONSTANT ? x : distribution(least, random), 0, z, column, symbols);
            if (place == Place.LEANING) {
                int favoured = column / symbols % 2;
                z[column + favoured] = random.nextInt(65, 90) / 100.0;
                z[column + 1 - favoured] = Math.rint(100 - 100 * z[column + favoured]) / 100;
            }
        }
        double[] lambda = new double[symbols * (1 + joint.secrets())];
        Arrays.setAll(lambda, i -> multiplierSize * random.nextInt(-3, 4));
        return Iterate.of(x, z, lambda);
    }

    private double[] distribution(double least, SplittableRandom random) {
        double[] entries = new double[symbols];
        int last = random.nextInt(symbols);
        int reserved = (int) Math.ceil(100 * least - 1e-9);
        int spare = Math.max(0, 100 - symbols * reserved);
        double rest = 1;
        for (int u = 0; u < symbols; u++) {
            if (u != last) {
                int share = place == Place.CORNER ? 0 : random.nextInt(spare + 1);
                spare -= share;
                entries[u] = share == 0 ? least : (reserved + share) / 100.0;
                rest -= entries[u];
            }
        }
        entries[last] = Math.max(least, readable(rest));
        return entries;
    }

    /** Takes the rounding error off an entry that is whole hundredths, and leaves any other as it is. */
    public static double readable(double entry) {
        double whole = Math.rint(100 * entry) / 100;
        return Math.abs(whole - entry) < 1e-15 ? whole : entry;
    }
}
