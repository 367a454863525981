package org.ppib.audit;

/** Assumption 2: all is finite, and x and each column of z lie in the simplex with the floor. */
final class DomainCheck {
    /** An entry this large counts as infinite: the squares of the other claims would overflow, and hide the fault. */
    private static final double LARGEST = 1e100;

    private DomainCheck() {}

    /** Returns how many entries are not finite. With any, the other claims cannot be checked. */
    static int notFinite(double[] x, double[] z, double[] lambda) {
        return notFinite(x) + notFinite(z) + notFinite(lambda);
    }

    static void failAsNotFinite(ClaimTally tally, long k, double[] x, double[] z, double[] lambda) {
        tally.fail(k, "number of entries that are not finite, or beyond 1e100, <= 0", notFinite(x, z, lambda), 0);
    }

    private static int notFinite(double[] entries) {
        int count = 0;
        for (double entry : entries) {
            if (!(Math.abs(entry) < LARGEST)) {
                count++;
            }
        }
        return count;
    }

    static void check(ClaimTally tally, long k, double[] x, double[] z, double floor, ErrorModel rounding) {
        double sumError = rounding.entry * x.length;
        tally.check(k, "floor <= smallest entry of x", floor, smallest(x), rounding.entry);
        tally.check(k, "floor <= smallest entry of z", floor, smallest(z), rounding.entry);
        tally.check(k, "|sum of x - 1| <= 0", worstSum(x, x.length), 0, sumError);
        tally.check(k, "|sum of a column of z - 1| <= 0", worstSum(z, x.length), 0, sumError);
    }

    private static double smallest(double[] entries) {
        double smallest = 1;
        for (double entry : entries) {
            smallest = Math.min(smallest, entry);
        }
        return smallest;
    }

    private static double worstSum(double[] entries, int symbols) {
        double worst = 0;
        for (int first = 0; first < entries.length; first += symbols) {
            double sum = 0;
            for (int u = 0; u < symbols; u++) {
                sum += entries[first + u];
            }
            worst = Math.max(worst, Math.abs(sum - 1));
        }
        return worst;
    }
}
