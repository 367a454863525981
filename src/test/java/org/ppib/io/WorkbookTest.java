package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.ppib.model.InvalidInputException;

/** Workbooks as spreadsheets and libraries write them. Their parts have unusual names, and the namespace of Strict Open XML. */
class WorkbookTest {
    private static final String STRICT = "http://purl.oclc.org/ooxml/";
    private static final String HEADER = row("x", "y", "s");

    private String properties = "";
    private String merges = "";
    private String prologue = "";

    /** A cell is its own XML, empty, a number, or text. */
    private static String row(String... cells) {
        return Arrays.stream(cells)
                .map(cell -> cell.startsWith("<")
                        ? cell
                        : cell.isEmpty()
                                ? "<c/>"
                                : cell.matches("[0-9.]+")
                                        ? "<c><v>" + cell + "</v></c>"
                                        : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                .collect(Collectors.joining("", "<row>", "</row>"));
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id='%s' Type='%sofficeDocument/relationships/%s' Target='%s'/>"
                .formatted(id, STRICT, type, target);
    }

    private byte[] book(String rows) throws IOException {
        String spaces = " xmlns='%1$sspreadsheetml/main' xmlns:r='%1$sofficeDocument/relationships'".formatted(STRICT);
        Map<String, String> parts = Map.of(
                "_rels/.rels", "<Relationships>" + link("w", "officeDocument", "book/Main2.xml") + "</Relationships>",
                "book/main2.xml",
                        "<workbook" + spaces
                                + "><sheets><sheet name='Empty' r:id='e'/><sheet name='Data' r:id='d'/></sheets>"
                                + properties + "</workbook>",
                "book/_rels/main2.xml.rels",
                        "<Relationships>" + link("e", "worksheet", "e.xml") + link("d", "worksheet", "../d.xml")
                                + link("s", "styles", "/look.xml") + "</Relationships>",
                "book/e.xml", "<worksheet><sheetData><row><c s='1'/></row></sheetData></worksheet>",
                "look.xml",
                        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                                + "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs></styleSheet>",
                "d.xml",
                        prologue + "<worksheet" + spaces + "><sheetData>" + rows + "</sheetData>" + merges
                                + "</worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String part : new TreeSet<>(parts.keySet())) {
                zip.putNextEntry(new ZipEntry(part));
                zip.write(Tables.utf8(parts.get(part)));
            }
        }
        return bytes.toByteArray();
    }

    private Dataset read(String rows) throws IOException {
        return Tables.read(book(rows), Tables.XYS);
    }

    private void merge(String... ranges) {
        merges = Arrays.stream(ranges)
                .map(range -> "<mergeCell ref='" + range + "'/>")
                .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
    }

    private static String column(String... cells) {
        return HEADER
                + Arrays.stream(cells)
                        .map(cell -> row(cell, "1", "f") + row(cell, "0", "m"))
                        .collect(Collectors.joining());
    }

    @Test
    void cellsHaveTheLabelsOfTheirOwnTypeAndFormat() throws IOException {
        Dataset data = read(column(
                "<c s='1'><v>0.5</v></c>",
                "<c t='str'><f>A1</f><v/></c>",
                "<c t='d' s='2'><v>2024-01-31T00:00:00Z</v></c>",
                "<c s='2'><v>45322</v></c>",
                "<c t='d'><v>2024-01-31T11:59:59.999</v></c>",
                "<c t='d'><v>06:30:00</v></c>",
                "R&amp;D"));

        assertThat(Tables.inputs(data))
                .containsExactly("0.5", "", "06:30:00", "2024-01-31", "2024-01-31 12:00:00", "R&D");
        assertThat(data.warnings()).isEmpty();
    }

    @Test
    void aMergedRangeHasItsValueInEveryRecordButATitleIsNotSpread() throws IOException {
        merge("C3:C4", "A1:C1", "A5:B6");
        Dataset data =
                read(row("Loans") + HEADER + row("a", "0", "f") + row("b", "1") + row("1", "", "m") + row("", "", "f"));

        assertThat(data.missing()).isEmpty();
        assertThat(data.joint().toArray()).isDeepEqualTo(new double[][][] {
            {{0, 0.25}, {0.25, 0}, {0, 0.25}}, {{0, 0.25}, {0, 0}, {0, 0}}
        });
        assertThat(data.warnings()).singleElement().asString().contains("1 line above the table");
    }

    @Test
    void aHeaderMergedOverTwoRowsIsNoRecord() throws IOException {
        merge("A1:A2", "B1:B2", "C1:C2", "D1:E1");
        String records = (row("a", "0", "f", "u", "v") + row("b", "1", "m", "u", "v")).repeat(4);

        assertThat(read(row("x", "y", "s", "place") + row("", "", "", "town", "street") + records)
                        .rows())
                .isEqualTo(8);
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsRefusedWhereItIsNeeded() throws IOException {
        String zero = "<c><f>B9</f><v>0</v></c>";
        String one = "<c><f>B9</f><v>1</v></c>";
        String none = "<c><f>B9</f><v/></c>";
        assertThatThrownBy(() -> read(column(one, none))).hasMessageContaining("formula in A4 has no stored value");
        assertThat(read(row("x", "y", "s", "z") + row("a", "0", "f", none) + row("a", "0", "m", none))
                        .warnings())
                .isEmpty();
        assertThat(read(column(zero)).warnings())
                .singleElement()
                .asString()
                .contains("every formula has the stored value 0");

        properties = "<calcPr fullCalcOnLoad='1'/>";
        assertThatThrownBy(() -> read(column(zero))).hasMessageContaining("formula in A2");
        assertThat(Tables.inputs(read(column(zero, one)))).containsExactly("0", "1");
    }

    @Test
    void aTypedNumberHasADecimalPointWhateverTheTextBesideIt() throws IOException {
        Dataset data = Tables.read(book(column("1,5", "2.329")), Tables.XYS.withBins("x", Bins.at(2, 3)));

        assertThat(Tables.inputs(data)).containsExactly("<2", "[2,3)");
    }

    @Test
    void notesBesideTheTableAreNeitherColumnsNorRecords() throws IOException {
        String records = (row("", "a", "0", "f") + row("", "b", "1", "m")).repeat(5);
        byte[] book = book(row("", "x", "y", "s", "", "Source: survey")
                + row("", "a", "0", "f", "", "", "check")
                + records
                + row("", "", "", "", "", "end")
                + row()
                + row("", "As of May"));
        Dataset data = Tables.read(book, TableOptions.of(List.of("*"), List.of("y"), List.of("s")));

        assertThat(data.table().orElseThrow().inputs()).containsExactly("x");
        assertThat(data.rows()).isEqualTo(11);
        assertThat(data.warnings()).singleElement().asString().contains("3 notes beside the table, first at line 2");
    }

    @Test
    void anArrayFormulaInEachRowGivesItsValue() throws IOException {
        String rows = IntStream.range(2, 2002)
                .mapToObj(r -> row("<c><f t='array' ref='A%d'>SUM(B1)</f><v>%d</v></c>".formatted(r, r % 3), "1", "f"))
                .collect(Collectors.joining());

        assertThat(Tables.inputs(read(HEADER + rows))).containsExactly("0", "1", "2");
    }

    @Test
    void whatNoSpreadsheetWritesIsRefused() throws IOException {
        for (String rows : List.of(
                "<row r='1'/>",
                "<row r='2000000'/>",
                row("<c r='ZZZZZZZZ2'><v>1</v></c>"),
                row("<c><v>1e999</v></c>"),
                "<a>".repeat(200) + "</a>".repeat(200),
                "<row>")) {
            assertThatThrownBy(() -> read(column("a") + rows)).as(rows).hasMessageContaining("damaged");
        }
        merge("A2:A3", "A3:A4");
        assertThatThrownBy(() -> read(column("a", "b"))).hasMessageContaining("overlap");
        merges = "";
        prologue = "<!DOCTYPE worksheet [<!ENTITY e 'a'>]>";
        assertThatThrownBy(() -> read(column("a"))).hasMessageContaining("damaged");
    }

    @Test
    void aChangedByteIsRefusedOrChangesNothing() throws IOException {
        byte[] sound = book(column("a", "b"));
        double[][][] joint = Tables.read(sound, Tables.XYS).joint().toArray();
        int refused = 0;
        for (int at = 4; at < sound.length; at += 7) {
            byte[] changed = sound.clone();
            changed[at] ^= 0x11;
            try {
                assertThat(Tables.read(changed, Tables.XYS).joint().toArray()).isDeepEqualTo(joint);
            } catch (InvalidInputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }
}
