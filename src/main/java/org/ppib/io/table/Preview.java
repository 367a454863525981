package org.ppib.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ppib.io.text.Limits;
import org.ppib.io.text.TextSource;

/** The first whole lines of a table, which can be parsed in several ways before any is chosen. */
final class Preview {
    private static final int CHARACTERS = 1 << 16;
    private static final int FEWEST_LINES = 4;

    private final String text;
    private final List<Integer> lineStarts = new ArrayList<>();

    private Preview(String head, boolean whole) {
        int start = 0;
        for (int i = 0; i < head.length(); i++) {
            char c = head.charAt(i);
            if (i == head.length() - 1 ? whole : c == '\n' || (c == '\r' && head.charAt(i + 1) != '\n')) {
                lineStarts.add(start);
                start = i + 1;
            }
        }
        text = head.substring(0, start);
    }

    static Preview of(TextSource source) {
        String head = source.peek(CHARACTERS);
        Preview sample = new Preview(head, head.length() < CHARACTERS);
        if (sample.lines() >= FEWEST_LINES || head.length() < CHARACTERS) {
            return sample;
        }
        head = source.peek(FEWEST_LINES * Limits.LINE_LENGTH);
        return new Preview(head, head.length() < FEWEST_LINES * Limits.LINE_LENGTH);
    }

    int lines() {
        return lineStarts.size();
    }

    /** The number of characters before a line, counted from 0. */
    private int offset(int line) {
        return line < lines() ? lineStarts.get(line) : text.length();
    }

    String line(int line) {
        return text.substring(offset(line), offset(line + 1)).strip();
    }

    boolean isBlank(int line, char separator) {
        return line(line).replace("\"\"", "").chars().allMatch(c -> c == separator || TextMatching.isSpace((char) c));
    }

    /** Up to so many records from a line on, until one cannot be parsed. None if that line is blank. */
    List<List<String>> records(int line, char separator, int most) {
        List<List<String>> records = new ArrayList<>();
        Iterator<RecordBuffer> rows = new RecordBuffer(separator).parse(new StringReader(text.substring(offset(line))));
        try {
            while (records.size() < most && rows.hasNext()) {
                RecordBuffer row = rows.next();
                if (row.filled() > 0) {
                    records.add(row.cells());
                } else if (records.isEmpty()) {
                    break;
                }
            }
        } catch (CsvParseException e) {
            return records;
        }
        return records;
    }
}
