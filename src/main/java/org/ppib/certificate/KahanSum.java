package org.ppib.certificate;

/** Kahan's sum. With u = 2⁻⁵³, its error is about 2u·Σ|term|, however many terms there are. */
final class KahanSum {
    private double total;
    private double excess;

    void add(double term) {
        double corrected = term - excess;
        double next = total + corrected;
        excess = (next - total) - corrected;
        total = next;
    }

    double value() {
        return total;
    }

    static double of(double[] terms) {
        KahanSum sum = new KahanSum();
        for (double term : terms) {
            sum.add(term);
        }
        return sum.value();
    }

    static double dot(double[] left, double[] right) {
        KahanSum sum = new KahanSum();
        for (int i = 0; i < left.length; i++) {
            sum.add(left[i] * right[i]);
        }
        return sum.value();
    }
}
