package org.ppib.audit;

/** A number, with a bound on how far rounding may have moved it. */
record ValueWithError(double value, double error) {
    static final ValueWithError ZERO = new ValueWithError(0, 0);

    ValueWithError plus(ValueWithError other) {
        return new ValueWithError(value + other.value, error + other.error);
    }

    /** Returns this + factor · other. */
    ValueWithError plus(double factor, ValueWithError other) {
        return plus(other.times(factor));
    }

    ValueWithError times(double factor) {
        return new ValueWithError(factor * value, Math.abs(factor) * error);
    }

    /** Returns the square of a norm. */
    ValueWithError squared() {
        return new ValueWithError(value * value, error * (2 * value + error));
    }

    ValueWithError widened(double more) {
        return new ValueWithError(value, error + more);
    }
}
