package org.ppib.audit;

/** A number, with a bound on how far rounding may have moved it. */
record Rounded(double value, double error) {
    static final Rounded ZERO = new Rounded(0, 0);

    Rounded plus(Rounded other) {
        return new Rounded(value + other.value, error + other.error);
    }

    /** Returns this + factor · other. */
    Rounded plus(double factor, Rounded other) {
        return plus(other.times(factor));
    }

    Rounded times(double factor) {
        return new Rounded(factor * value, Math.abs(factor) * error);
    }

    /** Returns the square of a norm. */
    Rounded squared() {
        return new Rounded(value * value, error * (2 * value + error));
    }

    Rounded widened(double more) {
        return new Rounded(value, error + more);
    }
}
