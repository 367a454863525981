package org.ppib.io.text;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the sheets of a workbook share: their list, the strings, the number formats and the calendar (ECMA-376). */
final class WorkbookParts {
    /** The most heap that a byte of the shared strings' XML becomes. */
    private static final int HEAP_PER_BYTE = 4;

    /** The part of a sheet is empty if the workbook does not say where it is. */
    record Sheet(String name, boolean visible, String part) {}

    private record Link(String type, String part) {}

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final List<CellFormat> formats = new ArrayList<>();
    boolean from1904;

    /** Whether the program that wrote it left the formulas for a spreadsheet to calculate. */
    boolean awaitsCalculation;

    private final Archive archive;

    private WorkbookParts(Archive archive) {
        this.archive = archive;
    }

    /** Returns nothing for an archive that is no xlsx workbook. */
    static Optional<WorkbookParts> of(Archive archive) throws IOException {
        WorkbookParts book = new WorkbookParts(archive);
        String main = partOf(book.links(""), "officeDocument", "xl/workbook.xml");
        if (!archive.has(main) || main.endsWith(".bin")) {
            return Optional.empty();
        }
        archive.requireModestXml();
        Map<String, Link> links = book.links(main);
        String strings = partOf(links, "sharedStrings", folder(main) + "sharedStrings.xml");
        if (archive.size(strings) > Runtime.getRuntime().maxMemory() / 2 / HEAP_PER_BYTE) {
            throw archive.error("its shared strings do not fit " + Limits.heap() + ": save the sheet as CSV, or "
                    + Limits.MORE_HEAP);
        }
        if (!book.readSheets(main, links)) {
            return Optional.empty();
        }
        if (archive.size(strings) > 0) {
            book.readStrings(strings);
        }
        // Without the styles that it names, a workbook's dates would pass for numbers.
        String styles = partOf(links, "styles", "");
        if (!styles.isEmpty() || archive.size(folder(main) + "styles.xml") > 0) {
            book.readFormats(styles.isEmpty() ? folder(main) + "styles.xml" : styles);
        }
        return Optional.of(book);
    }

    private static String folder(String part) {
        return part.substring(0, part.lastIndexOf('/') + 1);
    }

    private static String partOf(Map<String, Link> links, String type, String usual) {
        return links.values().stream()
                .filter(link -> link.type.endsWith("/" + type))
                .map(Link::part)
                .findFirst()
                .orElse(usual);
    }

    /** The relationships of a part, or for the empty name of the whole package, by their ids. */
    private Map<String, Link> links(String part) throws IOException {
        String folder = folder(part);
        String path = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Link> links = new LinkedHashMap<>();
        if (!archive.has(path)) {
            return links;
        }
        try (XmlPart xml = new XmlPart(archive, path)) {
            while (xml.nextWithin(0)) {
                if (xml.is("Relationship") && !xml.attribute("TargetMode").equals("External")) {
                    String target = xml.attribute("Target").replace('\\', '/');
                    String absolute = target.startsWith("/") ? target : "/" + folder + target;
                    links.put(
                            xml.attribute("Id"),
                            new Link(
                                    xml.attribute("Type"),
                                    new URI(null, "", absolute, null, null)
                                            .normalize()
                                            .getPath()
                                            .substring(1)));
                }
            }
        } catch (URISyntaxException e) {
            throw archive.damaged();
        }
        return links;
    }

    /** Tells whether the part is a workbook, and not a text or slides. */
    private boolean readSheets(String main, Map<String, Link> links) throws IOException {
        try (XmlPart xml = new XmlPart(archive, main)) {
            if (!xml.nextWithin(0) || !xml.is("workbook")) {
                return false;
            }
            while (xml.nextWithin(0)) {
                if (xml.is("sheet")) {
                    Link link = links.get(xml.attribute("id"));
                    String state = xml.attribute("state");
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            state.isEmpty() || state.equals("visible"),
                            link == null ? "" : link.part));
                }
                from1904 |= xml.is("workbookPr") && xml.isTrue("date1904");
                awaitsCalculation |= xml.is("calcPr") && xml.isTrue("fullCalcOnLoad");
            }
            if (sheets.isEmpty()) {
                throw xml.damaged("it has no sheet");
            }
        }
        return true;
    }

    private void readStrings(String part) throws IOException {
        try (XmlPart xml = new XmlPart(archive, part)) {
            while (xml.nextWithin(0)) {
                if (xml.is("si")) {
                    strings.add(xml.richText());
                }
            }
        }
    }

    private void readFormats(String part) throws IOException {
        Map<Integer, CellFormat> custom = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        try (XmlPart xml = new XmlPart(archive, part)) {
            boolean ofCells = false;
            while (xml.nextWithin(0)) {
                ofCells = xml.depth() == 2 ? xml.is("cellXfs") : ofCells;
                if (xml.is("dxfs") || xml.is("extLst")) {
                    // Conditional formats have codes of their own, under ids that the cells' also use.
                    xml.text();
                } else if (xml.is("numFmt")) {
                    custom.put(xml.number("numFmtId", 0), CellFormat.of(0, xml.attribute("formatCode")));
                } else if (ofCells && xml.is("xf")) {
                    ids.add(xml.number("numFmtId", 0));
                }
            }
        }
        ids.forEach(id -> formats.add(custom.getOrDefault(id, CellFormat.of(id, null))));
    }
}
