package org.ppib.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The first whole lines of a table, which can be parsed in several ways before any is chosen. */
final class Sample {
    private static final int CHARACTERS = 1 << 16;
    private static final int FEWEST_LINES = 4;

    private final String text;
    private final List<Integer> lineStarts = new ArrayList<>();

    private Sample(String head, boolean whole) {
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

    static Sample of(TextSource source) {
        String head = source.peek(CHARACTERS);
        Sample sample = new Sample(head, head.length() < CHARACTERS);
        if (sample.lines() >= FEWEST_LINES || head.length() < CHARACTERS) {
            return sample;
        }
        head = source.peek(FEWEST_LINES * Limits.LINE_LENGTH);
        return new Sample(head, head.length() < FEWEST_LINES * Limits.LINE_LENGTH);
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
        return line(line).replace("\"\"", "").chars().allMatch(c -> c == separator || Spelling.isSpace((char) c));
    }

    /** Up to so many records from a line on, until one cannot be parsed. None if that line is blank. */
    List<List<String>> records(int line, char separator, int most) {
        List<List<String>> records = new ArrayList<>();
        Iterator<Row> rows = new Row(separator).parse(new StringReader(text.substring(offset(line))));
        try {
            while (records.size() < most && rows.hasNext()) {
                Row row = rows.next();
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
