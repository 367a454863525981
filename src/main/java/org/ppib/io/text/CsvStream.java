package org.ppib.io.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The rows of another format as CSV in UTF-8, made as they are read, so that one reader serves every table. */
public abstract class CsvStream extends BlockStream {
    /** Starts a bare cell that stands for a formula with no value. Its address follows. */
    public static final String UNCALCULATED = "=";

    private byte[] line = new byte[0];
    private int position;

    /** Returns the cells of the next row, or null from the end on. */
    protected abstract @Nullable List<String> nextRow() throws IOException;

    /** Tells whether a cell of the last row is written without quotes: a number by its type, or {@link #UNCALCULATED}. */
    protected abstract boolean isBare(int cell);

    /** Returns what was found doubtful. */
    List<String> warnings() {
        return List.of();
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        if (position == line.length && length > 0) {
            List<String> cells = nextRow();
            if (cells == null) {
                return -1;
            }
            StringJoiner text = new StringJoiner(",", "", "\n");
            for (int i = 0; i < cells.size(); i++) {
                text.add(isBare(i) ? cells.get(i) : '"' + cells.get(i).replace("\"", "\"\"") + '"');
            }
            line = text.toString().getBytes(StandardCharsets.UTF_8);
            position = 0;
        }
        int count = Math.min(length, line.length - position);
        System.arraycopy(line, position, into, offset, count);
        position += count;
        return count;
    }
}
