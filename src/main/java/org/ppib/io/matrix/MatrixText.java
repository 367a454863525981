package org.ppib.io.matrix;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ppib.io.table.NumberParser;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/** A matrix in brackets, as JSON, NumPy and MATLAB print it, or in delimited lines that may have labels. */
public final class MatrixText {
    private static final Pattern BRACKETS = Pattern.compile("(?s)(?:[\\w.]+\\s*[=(]\\s*){0,2}(\\[.*])[^\\[\\]]*");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    /** A spreadsheet's #N/A is a cell, and begins no comment. */
    private static final Pattern COMMENT = Pattern.compile("\\s*(%|#(?![A-Z]))");

    private MatrixText() {}

    /**
     * Returns each way to read the text. A first row or column that counts 0, 1, 2, … may be entries or labels.
     *
     * @throws InvalidInputException if it is not a rectangle of numbers
     */
    public static List<Matrix> readings(String name, String text) {
        String body = text.lines()
                .filter(line -> !line.isBlank() && !COMMENT.matcher(line).lookingAt())
                .collect(Collectors.joining("\n"));
        var brackets = BRACKETS.matcher(body.strip());
        if (brackets.matches()) {
            if (body.contains("...")) {
                throw new InvalidInputException(name + " is an abridged print of a matrix: use numpy.save");
            }
            return List.of(matrix(name, inBrackets(brackets.group(1)), false, false));
        }
        List<List<String>> cells = delimited(name, body);
        if (cells.isEmpty()) {
            throw new InvalidInputException(name + " is empty");
        }
        List<String> first = cells.get(0);
        int width = cells.get(cells.size() - 1).size();
        if (cells.size() > 1 && first.size() == width - 1) {
            // R and pandas leave out the corner above the row labels.
            first = new ArrayList<>(first);
            first.add(0, "");
            cells.set(0, first);
        }
        List<Matrix> readings = new ArrayList<>();
        InvalidInputException failure = null;
        for (int way = 0; way < 4; way++) {
            boolean header = way >= 2;
            boolean labelled = way % 2 == 1;
            List<String> firstColumn =
                    cells.stream().skip(header ? 1 : 0).map(row -> row.get(0)).toList();
            if ((header && (cells.size() == 1 || !areLabels(first.subList(labelled ? 1 : 0, first.size()))))
                    || (labelled && (width == 1 || !areLabels(firstColumn)))) {
                continue;
            }
            try {
                readings.add(matrix(name, cells, header, labelled));
            } catch (InvalidInputException e) {
                failure = e;
            }
        }
        if (readings.isEmpty() && failure != null) {
            throw failure;
        }
        return readings;
    }

    private static List<List<String>> inBrackets(String text) {
        // NumPy wraps a long row over several lines, so between nested brackets a line's end means nothing.
        String rowEnd = text.indexOf('[', 1) > 0 ? "]" : "[;\n]";
        return Pattern.compile(rowEnd)
                .splitAsStream(text)
                .map(row -> words(row.replaceAll("[\\[\\],\"]", " ")))
                .filter(row -> !row.isEmpty())
                .toList();
    }

    private static List<String> words(String line) {
        return SPACES.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
    }

    private static List<List<String>> delimited(String name, String body) {
        String last = body.substring(body.lastIndexOf('\n') + 1);
        int separator = "\t;|,"
                .chars()
                .filter(c -> last.strip().indexOf(c) >= 0)
                .findFirst()
                .orElse(' ');
        List<List<String>> rows = new ArrayList<>();
        if (separator == ' ') {
            body.lines().forEach(line -> rows.add(words(line.replace('"', ' '))));
        } else {
            try {
                CsvReader<CsvRecord> reader = CsvReader.builder()
                        .fieldSeparator((char) separator)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .ofCsvRecord(body);
                reader.forEach(row ->
                        rows.add(row.getFields().stream().map(String::strip).toList()));
            } catch (CsvParseException e) {
                throw new InvalidInputException(
                        name + " is not a matrix: " + Messages.printable(String.valueOf(e.getMessage())), e);
            }
        }
        rows.removeIf(row -> row.stream().allMatch(String::isEmpty));
        while (!rows.isEmpty()
                && rows.stream().allMatch(row -> row.get(row.size() - 1).isEmpty())) {
            rows.replaceAll(row -> row.subList(0, row.size() - 1));
        }
        return rows;
    }

    /** Labels differ from each other, and some label is no probability, or else they count. */
    private static boolean areLabels(List<String> cells) {
        return isCount(cells)
                || (cells.stream().distinct().count() == cells.size()
                        && cells.stream().noneMatch(cell -> number(cell) > 0 && number(cell) < 1)
                        && cells.stream().anyMatch(cell -> number(cell) != 0 && number(cell) != 1));
    }

    /** Tells whether these are the numbers from 0 or from 1, in order. */
    public static boolean isCount(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(from -> IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(String.valueOf(from + i))));
    }

    private static double number(String cell) {
        return NumberParser.parseEither(cell);
    }

    private static Matrix matrix(String name, List<List<String>> cells, boolean header, boolean labelled) {
        if (cells.isEmpty()) {
            throw new InvalidInputException(name + " is empty");
        }
        int top = header ? 1 : 0;
        int left = labelled ? 1 : 0;
        int width = cells.get(0).size();
        double[][] rows = new double[cells.size() - top][Math.max(0, width - left)];
        for (int i = top; i < cells.size(); i++) {
            if (cells.get(i).size() != width) {
                throw new InvalidInputException(name + " is not a matrix: row " + (i + 1) + " has "
                        + Messages.count(cells.get(i).size(), "cell") + ", and the first has " + width);
            }
            for (int j = left; j < width; j++) {
                String cell = cells.get(i).get(j);
                rows[i - top][j - left] = number(cell);
                // Solvers leave NaN where an input never occurs. Elsewhere the caller refuses it.
                if (Double.isNaN(rows[i - top][j - left]) && !TextMatching.isMissing(cell)) {
                    throw new InvalidInputException(
                            name + ", row " + (i + 1) + ": " + Messages.quote(cell) + " is not a number");
                }
            }
        }
        return new Matrix(
                rows,
                labelled ? cells.stream().skip(top).map(row -> row.get(0)).toList() : List.of(),
                header ? cells.get(0).subList(left, width) : List.of());
    }
}
