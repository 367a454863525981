package org.ppib.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/** One sheet of an xlsx workbook, a row at a time. Only the shared strings are held in memory. */
final class Workbook extends CsvStream {
    private static final int MOST_ROWS = 1 << 20;
    private static final int BYTES_PER_STRING = 56;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private final Archive archive;
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private final XMLStreamReader sheet;
    private boolean from1904;
    private int width;
    private int row;
    private int pendingRow;

    Workbook(Archive archive, @Nullable String wanted) throws IOException {
        this.archive = archive;
        try {
            String id = sheetId(wanted);
            String path = "";
            XMLStreamReader xml = open("xl/_rels/workbook.xml.rels");
            while (nextElement(xml, "")) {
                String target = attribute(xml, "Target");
                target = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                String type = attribute(xml, "Type");
                if (attribute(xml, "Id").equals(id)) {
                    path = target;
                } else if (type.endsWith("/sharedStrings")) {
                    readStrings(open(target));
                } else if (type.endsWith("/styles")) {
                    readFormats(open(target));
                }
            }
            sheet = open(path);
        } catch (XMLStreamException | NumberFormatException e) {
            throw archive.damaged();
        }
    }

    private XMLStreamReader open(String path) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(archive.entry(path, false));
    }

    /** Moves to the next start tag, unless the named element or the document ends first. */
    private static boolean nextElement(XMLStreamReader xml, String within) throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement()) {
                return true;
            }
            if (xml.isEndElement() && xml.getLocalName().equals(within)) {
                return false;
            }
        }
        return false;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private String sheetId(@Nullable String wanted) throws IOException, XMLStreamException {
        Map<String, String> ids = new LinkedHashMap<>();
        XMLStreamReader xml = open("xl/workbook.xml");
        while (nextElement(xml, "")) {
            if (xml.getLocalName().equals("workbookPr")) {
                from1904 = attribute(xml, "date1904").matches("1|true");
            } else if (xml.getLocalName().equals("sheet")
                    && (wanted != null || !attribute(xml, "state").matches("hidden|veryHidden"))) {
                ids.put(attribute(xml, "name"), attribute(xml, "id"));
            }
        }
        for (Map.Entry<String, String> entry : ids.entrySet()) {
            if (wanted == null ? ids.size() == 1 : entry.getKey().equalsIgnoreCase(wanted)) {
                return entry.getValue();
            }
        }
        throw archive.error((wanted == null ? "" : "there is no sheet " + Messages.quote(wanted) + "; ")
                + "choose one of " + Messages.quote(List.copyOf(ids.keySet())) + " with TableOptions.withSheet");
    }

    private void readStrings(XMLStreamReader xml) throws XMLStreamException {
        long room = Runtime.getRuntime().maxMemory() / 3;
        while (nextElement(xml, "")) {
            if (xml.getLocalName().equals("si")) {
                String text = Objects.requireNonNullElse(text(xml, "si"), "");
                room -= BYTES_PER_STRING + 2L * text.length();
                if (room < 0) {
                    throw archive.error("its shared strings do not fit " + Limits.heap()
                            + ": save the sheet as CSV, or " + Limits.MORE_HEAP);
                }
                strings.add(text);
            }
        }
    }

    private void readFormats(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        while (nextElement(xml, "cellXfs")) {
            String id = attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
                case "numFmt" -> codes.put(id, attribute(xml, "formatCode"));
                case "cellXfs" -> formats.clear();
                case "xf" -> formats.add(CellFormat.of(id.isEmpty() ? 0 : Integer.parseInt(id), codes.get(id)));
                default -> {}
            }
        }
    }

    /** The text of a cell or a shared string, less phonetic guides. Null for a formula with no stored value. */
    private @Nullable String text(XMLStreamReader xml, String within) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean formula = false;
        boolean isText = attribute(xml, "t").equals("str");
        boolean phonetic = false;
        while (nextElement(xml, within)) {
            String name = xml.getLocalName();
            formula |= name.equals("f");
            phonetic |= name.equals("rPh");
            if (!phonetic && (name.equals("t") || name.equals("v"))) {
                while (xml.next() != XMLStreamReader.END_ELEMENT) {
                    if (xml.isCharacters() && text.append(xml.getText()).length() > Limits.LINE_LENGTH) {
                        throw tooLong();
                    }
                }
            }
        }
        if (formula && !isText && text.isEmpty()) {
            return null;
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    private InvalidInputException tooLong() {
        return archive.error(
                "a row is past the limit of " + Limits.COLUMNS + " cells or " + Limits.LINE_LENGTH + " characters");
    }

    @Override
    protected @Nullable List<String> nextRow() {
        try {
            while (pendingRow <= row) {
                if (!nextElement(sheet, "")) {
                    return null;
                }
                if (sheet.getLocalName().equals("row")) {
                    String number = attribute(sheet, "r");
                    pendingRow = number.isEmpty() ? row + 1 : Integer.parseInt(number);
                    if (pendingRow <= row || pendingRow > MOST_ROWS) {
                        throw archive.damaged();
                    }
                }
            }
            return ++row < pendingRow ? List.of() : cells();
        } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
            throw archive.damaged();
        }
    }

    private List<String> cells() throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        int column = 0;
        long length = 0;
        while (nextElement(sheet, "row")) {
            if (!sheet.getLocalName().equals("c")) {
                continue;
            }
            String place = attribute(sheet, "r");
            int stated = place.chars().takeWhile(c -> c >= 'A').reduce(0, (sum, c) -> 26 * sum + c - 'A' + 1);
            column = stated == 0 ? column + 1 : stated;
            String label = label(place);
            length += label.length();
            if (column > Limits.COLUMNS || length > Limits.LINE_LENGTH) {
                throw tooLong();
            }
            if (column <= cells.size()) {
                throw archive.damaged();
            }
            if (!label.isEmpty()) {
                pad(cells, column - 1);
                cells.add(label);
            }
        }
        // Empty cells are not stored.
        width = Math.max(width, cells.size());
        pad(cells, cells.isEmpty() ? 0 : width);
        return cells;
    }

    private static void pad(List<String> cells, int size) {
        while (cells.size() < size) {
            cells.add("");
        }
    }

    private String label(String place) throws XMLStreamException {
        String type = attribute(sheet, "t");
        String style = attribute(sheet, "s");
        String text = text(sheet, "c");
        if (text == null) {
            throw archive.error("the formula in " + Messages.quote(place)
                    + " has no stored value: open the workbook in a spreadsheet, and save it");
        }
        if (text.isEmpty()) {
            return text;
        }
        return switch (type) {
            case "s" -> strings.get(Integer.parseInt(text.strip()));
            case "b" -> text.equals("1") || text.equals("true") ? "TRUE" : "FALSE";
            case "", "n" ->
                (style.isEmpty() || formats.isEmpty() ? CellFormat.NUMBER : formats.get(Integer.parseInt(style)))
                        .label(text, from1904);
            default -> text;
        };
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }
}
