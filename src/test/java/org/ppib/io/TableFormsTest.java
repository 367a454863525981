package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.ppib.io.Tables.gzip;
import static org.ppib.io.Tables.utf8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One table, saved in every way that people save it. */
class TableFormsTest {
    private static final String HEADER = "city,size,y,s,n\n";
    private static final String ROWS =
            "Köln,0.5,no,f,1000\nKöln,1234.5,yes,m,2000\nBern,12,no,m,1000\nBern,,yes,f,4000\n";
    private static final String CLEAN = HEADER + ROWS;
    private static final TableOptions OPTIONS = TableOptions.of(List.of("city", "size"), List.of("y"), List.of("s"))
            .withBins("size", Bins.at(1, 1000))
            .withWeight("n");
    private static final TableOptions NAMED = OPTIONS.withColumnNames(List.of("city", "size", "y", "s", "n"));
    private static final String SEMICOLONS = CLEAN.replace(',', ';');
    private static final String MARK = "\uFEFF";

    private static byte[] in(String encoding, String text) {
        return text.getBytes(Charset.forName(encoding));
    }

    private static Arguments quiet(String form, String text) {
        return arguments(form, utf8(text), "");
    }

    private static Arguments warned(String form, String text, String warning) {
        return arguments(form, utf8(text), warning);
    }

    static Stream<Arguments> forms() {
        return Stream.of(
                quiet("clean", CLEAN),
                quiet("UTF-8 with a mark", MARK + CLEAN),
                arguments("UTF-16LE with a mark", in("UTF-16LE", MARK + CLEAN), ""),
                arguments("UTF-16BE with a mark", in("UTF-16BE", MARK + CLEAN), ""),
                arguments("UTF-16LE", in("UTF-16LE", CLEAN), ""),
                arguments("UTF-16BE", in("UTF-16BE", CLEAN), ""),
                arguments("UTF-32LE with a mark", in("UTF-32LE", MARK + CLEAN), ""),
                arguments("UTF-32BE with a mark", in("UTF-32BE", MARK + CLEAN), ""),
                arguments("Windows code page", in("windows-1252", CLEAN), "line 2: byte 0xf6 is not valid UTF-8"),
                arguments("gzip", gzip(utf8(CLEAN)), ""),
                arguments("gzip in two members", gzip(utf8(HEADER), utf8(ROWS)), ""),
                arguments("gzipped UTF-16", gzip(in("UTF-16", CLEAN)), ""),
                quiet("semicolons", SEMICOLONS),
                quiet("tabs", CLEAN.replace(',', '\t')),
                quiet("tabs and quotes", CLEAN.replace(',', '\t').replace("yes", "\"yes\"")),
                quiet("bars", CLEAN.replace(',', '|')),
                quiet("spaces", CLEAN.replace(",,", ",\"\",").replace(',', ' ')),
                quiet(
                        "aligned spaces",
                        CLEAN.replace(",,", ",NA,").replace(",", "   ").replace("\n", " \n  ")),
                quiet("Excel's separator line", "sep=;\n" + SEMICOLONS),
                quiet("decimal commas", SEMICOLONS.replace('.', ',')),
                quiet("quoted decimal commas", CLEAN.replace("0.5", "\"0,5\"").replace("1234.5", "\"1234,5\"")),
                quiet("thousands spaces", CLEAN.replace("000", "\u00A0000").replace("1234", "1 234")),
                quiet("thousands apostrophes", CLEAN.replace("000", "'000").replace("1234", "1'234")),
                warned(
                        "thousands commas",
                        SEMICOLONS.replace("000", ",000").replace("1234", "1,234"),
                        "'1,000' in column 'n' is read with the decimal point of '0.5'"),
                warned(
                        "thousands points",
                        SEMICOLONS.replace('.', ',').replace("000", ".000").replace("1234", "1.234"),
                        "'1.000' in column 'n' is read with the decimal comma of '0,5'"),
                quiet("exponents", CLEAN.replace("000", "E+03").replace("0.5", "5e-1")),
                quiet("CRLF", CLEAN.replace("\n", "\r\n")),
                quiet("CR", CLEAN.replace('\n', '\r')),
                quiet("mixed line ends", HEADER + ROWS.replace("\n", "\r\n")),
                quiet("no last line end", CLEAN.strip()),
                quiet("DOS end of file", CLEAN + "\u001A"),
                quiet("all in quotes", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
                quiet("spaces round quotes", CLEAN.replaceAll("[^,\n]+", " \"$0\" ")),
                quiet("stray spaces", CLEAN.replace(",", " ,\u00A0")),
                quiet("blank lines around", "\n\n" + CLEAN + "\n \n"),
                warned("blank rows within", HEADER + "\n,,,,\n" + ROWS, "skipped 2 blank rows, first at line 2"),
                warned(
                        "title",
                        "Size by city, 2024\n\n" + CLEAN,
                        "skipped 1 line above the table: 'Size by city, 2024'"),
                warned("padded title", "Survey;;;;\r\n;;;;\r\n" + SEMICOLONS, "skipped 1 line above"),
                warned("title with an open quote", "\"Survey\n" + CLEAN, "skipped 1 line above"),
                warned("title that names the columns", "city size y s\n" + CLEAN, "skipped 1 line above"),
                warned("files joined", CLEAN + MARK + HEADER, "skipped 1 repeated header, first at line 6"),
                quiet("header in capitals", "CITY, Size,Y,S,N\n" + ROWS),
                quiet("separator after each line", CLEAN.replace("\n", ",\n")),
                quiet("separator after each record", HEADER + ROWS.replace("\n", ",\n")),
                quiet("separator after the header", HEADER.replace("\n", ",\n") + ROWS),
                quiet("empty and duplicate names", ",a,a," + HEADER + ROWS.replaceAll("(?m)^(?=.)", "1,2,3,")),
                quiet("line break in a cell", "note," + HEADER + ROWS.replaceAll("(?m)^(?=.)", "\"a,\n\"\"b\"\"\",")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void everyFormGivesTheSameDistribution(String form, byte[] bytes, String warning) {
        Dataset data = Tables.read(bytes, OPTIONS);
        assertIsTheTable(data);
        if (warning.isEmpty()) {
            assertThat(data.warnings()).isEmpty();
        } else {
            assertThat(data.warnings()).singleElement().asString().contains(warning);
        }
    }

    private static void assertIsTheTable(Dataset data) {
        assertThat(Tables.inputs(data)).containsExactly("Bern|[1,1000)", "Bern|missing", "Köln|<1", "Köln|>=1000");
        assertThat(data.joint().toArray()).isDeepEqualTo(new double[][][] {
            {{0, 0}, {0, 0.5}, {0.125, 0}, {0, 0}}, {{0.125, 0}, {0, 0}, {0, 0}, {0, 0.25}}
        });
        assertThat(data.rows()).isEqualTo(4);
        assertThat(data.sampleSize()).hasValue(8000);
        assertThat(data.missing()).containsOnlyKeys("size").containsEntry("size", 1L);
    }

    @Test
    void aTableWithoutAHeaderIsReadByTheGivenNames() {
        for (String text : List.of(ROWS, ROWS.replace(',', ';').replace('.', ','), ROWS.replace(",", ", "))) {
            assertIsTheTable(Tables.read(text, NAMED));
        }
    }

    @Test
    void aStrayLineOrAHeaderAboveNamedColumnsIsReported() {
        Dataset stray = Tables.read("|1x3 remark\n" + ROWS, NAMED);
        assertIsTheTable(stray);
        assertThat(stray.warnings()).singleElement().asString().contains("'|1x3 remark'");
        Dataset headed = Tables.read(CLEAN, NAMED);
        assertIsTheTable(headed);
        assertThat(headed.warnings()).singleElement().asString().contains("taken as the header");
    }

    @Test
    void optionsSettleWhatCannotBeDetected() {
        String text = "a:b\nc:d\n" + CLEAN.replace(',', ':').replace("000", ",000");
        TableOptions options = OPTIONS.withEncoding(Charset.forName("IBM850"))
                .withSeparator(':')
                .withDecimalMark('.')
                .withSkippedLines(2);
        Dataset data = Tables.read(in("IBM850", text), options);
        assertIsTheTable(data);
        assertThat(data.warnings()).isEmpty();
    }

    @Test
    void aCodePageIsRecognisedFarIntoAFile() {
        Dataset data = Tables.read(in("windows-1252", "x,y,s\n" + "a,0,0\n".repeat(30_000) + "é,1,1\n"), Tables.XYS);
        assertThat(Tables.inputs(data)).containsExactly("a", "é");
        assertThat(data.warnings()).singleElement().asString().contains("line 30002");
    }
}
