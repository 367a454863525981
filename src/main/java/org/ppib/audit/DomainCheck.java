package org.ppib.audit;

/** Assumption 2: all is finite, and x and each column of z lie in the simplex with the floor. */
final class DomainCheck {
    private DomainCheck() {}

    /** Returns whether the iterate is finite, so that the other claims can be checked on it. */
    static boolean isFinite(Tally tally, long k, double[] x, double[] z, double[] lambda) {
        int count = notFinite(x) + notFinite(z) + notFinite(lambda);
        if (count > 0) {
            tally.fail(k, "number of entries that are NaN or infinite <= 0", count, 0);
        }
        return count == 0;
    }

    private static int notFinite(double[] entries) {
        int count = 0;
        for (double entry : entries) {
            if (!Double.isFinite(entry)) {
                count++;
            }
        }
        return count;
    }

    static void check(Tally tally, long k, double[] x, double[] z, double floor, Rounding rounding) {
        double sumError = rounding.entry * x.length;
        tally.check(k, "floor <= smallest entry of x", floor, smallest(x), rounding.entry);
        tally.check(k, "floor <= smallest entry of z", floor, smallest(z), rounding.entry);
        tally.check(k, "|sum of x - 1| <= 0", worstSum(x, x.length), 0, sumError);
        tally.check(k, "|sum of a column of z - 1| <= 0", worstSum(z, x.length), 0, sumError);
    }

    private static double smallest(double[] entries) {
        double smallest = 1;
        for (double entry : entries) {
            smallest = Math.min(smallest, capped(entry));
        }
        return smallest;
    }

    private static double worstSum(double[] entries, int symbols) {
        double worst = 0;
        for (int first = 0; first < entries.length; first += symbols) {
            double sum = 0;
            for (int u = 0; u < symbols; u++) {
                sum += capped(entries[first + u]);
            }
            worst = Math.max(worst, Math.abs(sum - 1));
        }
        return worst;
    }

    /** An entry near overflow is still a violation, and must not pass as a sum that could not be taken. */
    private static double capped(double entry) {
        return Math.max(-1e200, Math.min(1e200, entry));
    }
}
