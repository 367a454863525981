package org.ppib.data;

import java.util.regex.Pattern;
import org.ppib.io.table.NumberParser;
import org.ppib.model.Internal;

/** Keeps a spreadsheet from running the text of a cell. */
@Internal
public final class CsvInjection {
    /** Also after a semicolon, tab or line end, where a spreadsheet set to another separator starts a new cell. */
    private static final Pattern START =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private CsvInjection() {}

    /** The text with an apostrophe wherever a formula could start. Signed numbers are left as they are. */
    public static String defuse(String cell) {
        return Double.isNaN(NumberParser.parseEither(cell))
                ? START.matcher(cell).replaceAll("$1'")
                : cell;
    }
}
