package org.ppib.model;

/** Validation that the value types share. */
@Internal
public final class Checks {
    private Checks() {}

    static boolean isWeight(double value) {
        return value >= 0 && value < Double.POSITIVE_INFINITY;
    }

    static double nonNegative(String name, double value) {
        if (!isWeight(value)) {
            throw notAWeight(name, value);
        }
        return value;
    }

    static InvalidInputException notAWeight(String name, double value) {
        return new InvalidInputException(name + " is " + value + ": it must be finite and not negative");
    }

    /** Requires a rectangle of weights with at least one entry. */
    static void matrix(String name, double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new InvalidInputException(name + " is empty");
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != rows[0].length) {
                throw new InvalidInputException(name + " is ragged: " + name + "[" + i + "] has " + rows[i].length
                        + " entries, but " + name + "[0] has " + rows[0].length);
            }
            for (int j = 0; j < rows[i].length; j++) {
                if (!isWeight(rows[i][j])) {
                    throw notAWeight(name + "[" + i + "][" + j + "]", rows[i][j]);
                }
            }
        }
    }

    /** Refuses a setting that is out of its range. */
    public static void require(boolean valid, String name, Object value, String range) {
        if (!valid) {
            throw new InvalidInputException(name + " is " + value + ": it must be " + range);
        }
    }
}
