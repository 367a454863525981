package org.ppib.io;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running the text of a cell. */
final class Formulas {
    /** Also after a semicolon, tab or line end, where a spreadsheet set to another separator starts a new cell. */
    private static final Pattern START =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private Formulas() {}

    /** The text with an apostrophe wherever a formula could start. Signed numbers are left as they are. */
    static String defuse(String cell) {
        return Double.isNaN(Numbers.parseEither(cell)) ? START.matcher(cell).replaceAll("$1'") : cell;
    }
}
