package org.ppib.audit.diagnose;

import java.util.Locale;
import java.util.OptionalInt;
import org.ppib.model.Internal;

/**
 * The largest entry of a residual that is too large, or an entry that is outside the domain. Indices count from 0.
 *
 * @param block {@code x}, {@code z} or {@code lambda}
 * @param step k
 * @param symbol u
 * @param input x, in the block z
 * @param row the row of b, in the block lambda: 0 for the marginal and 1 + s for the secret s
 * @param what what is wrong there, in words
 */
public record ResidualLocation(String block, long step, int symbol, OptionalInt input, OptionalInt row, String what) {
    /** Made by the diagnoser. */
    @Internal
    public ResidualLocation {}

    static ResidualLocation of(String block, long step, int index, int symbols, String format, double number) {
        OptionalInt column = OptionalInt.of(index / symbols);
        return new ResidualLocation(
                block,
                step,
                index % symbols,
                block.equals("z") ? column : OptionalInt.empty(),
                block.equals("lambda") ? column : OptionalInt.empty(),
                String.format(Locale.ROOT, format, number));
    }

    @Override
    public String toString() {
        return block + " at step " + step + ", symbol " + symbol
                + (input.isPresent() ? ", input " + input.getAsInt() : "")
                + (row.isPresent() ? ", row " + row.getAsInt() : "")
                + ": " + what;
    }
}
