package org.ppib.certificate;

/** A computed value, and a bound on its distance from the true one. */
record BoundedValue(double value, double error) {
    /**
     * With u = 2⁻⁵³, probabilities that are right to 16u give an entropy H that is right to 21u·H + 16u. Allowing
     * 32u·(H + 1) leaves room for the few operations that then combine entropies.
     */
    private static final double ENTROPY_ERROR = 32 * 0x1p-53;

    /** Returns the entropy of the distribution whose probabilities are all the entries of these rows. */
    static BoundedValue entropy(double[]... rows) {
        KahanSum sum = new KahanSum();
        for (double[] row : rows) {
            for (double p : row) {
                if (p > 0) {
                    sum.add(-p * Math.log(p));
                }
            }
        }
        return new BoundedValue(sum.value(), ENTROPY_ERROR * (sum.value() + 1));
    }

    /** Returns I(A;B) = H(A) + H(B) − H(A,B). */
    static BoundedValue information(double[] first, double[] second, double[][] pair) {
        return entropy(first).plus(1, entropy(second)).plus(-1, entropy(pair));
    }

    /** Returns this + factor·other. */
    BoundedValue plus(double factor, BoundedValue other) {
        return new BoundedValue(value + factor * other.value, error + Math.abs(factor) * other.error);
    }

    double low() {
        return value - error;
    }

    double high() {
        return value + error;
    }
}
