package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.io.Dataset;
import org.ppib.io.TableOptions;

/** Tables as people have them, and files that say what is false. */
class UsersFilesTest {
    private static final String ROWS = "a,0,m\na,0,f\nb,1,m\nb,1,f\nc,0,m\nc,1,f\nd,1,f\n";
    private static final String TABLE = "x,y,s\n" + ROWS;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(Files.createTempFile(folder, "table", ""), bytes);
    }

    private static Cli run(String command, Path table, Object... more) {
        return Cli.run(Stream.concat(Stream.of(command, table, "--y=y", "--s=s", "--json"), Stream.of(more))
                .toArray());
    }

    private static Cli inspect(Path table) {
        return run("inspect", table, "--x=x");
    }

    private Path fit(String table, Object... more) throws IOException {
        Cli solve = run(
                "solve",
                file(table),
                Stream.concat(Stream.of("--max-utility"), Stream.of(more)).toArray());
        assertThat(solve.exit()).as(solve.err()).isZero();
        return file(solve.out());
    }

    private static void refused(Cli run, String cause) {
        assertThat(run.err()).contains(cause);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    private static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private Path workbook(String... cells) throws IOException {
        return workbookOf("<sheets><sheet name='Notes' r:id='n'/><sheet name='Data' r:id='d'/></sheets>", cells);
    }

    private Path workbookOf(String contents, String... cells) throws IOException {
        StringBuilder sheet = new StringBuilder(
                "<worksheet><sheetData><row><c t='s'><v>0</v></c><c t='str'><v>y</v></c><c r='D1' t='inlineStr'><is><t>s</t></is></c></row>");
        for (String cell : cells) {
            sheet.append("<row>" + cell + "<c><v>1</v></c></row>");
        }
        String part =
                "<Override PartName='/xl/%1$s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%1$s+xml'/>";
        return file(zip(
                "[Content_Types].xml",
                "<Types>" + part.formatted("styles") + part.formatted("sharedStrings") + "</Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>" + contents
                        + "</workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='d' Target='/xl/d.xml'/></Relationships>",
                "xl/sharedStrings.xml",
                "<sst><si><t>x</t><rPh><t>no</t></rPh></si><si><r><t>a,</t></r><r><t>_x0022_b</t></r></si></sst>",
                "xl/styles.xml",
                "<s><numFmt numFmtId='164' formatCode='d/m/y h:mm'/><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></s>",
                "xl/d.xml",
                sheet + "</sheetData></worksheet>"));
    }

    @Test
    void aWorkbookGivesTheLabelsOfItsCells() throws IOException {
        Path book = workbook(
                "<c><v>3.0</v></c>",
                "<c><v>1E-5</v></c>",
                "<c><f>A1</f><v>0.30000000000000004</v></c>",
                "<c t='b'><v>1</v></c>",
                "<c s='1'><v>45292</v></c>",
                "<c s='2'><v>45292.5</v></c>",
                "<c t='s'><v>1</v></c>");
        assertThat(Dataset.read(
                                book,
                                TableOptions.of(List.of("x"), List.of("y"), List.of("s"))
                                        .withSheet("data"))
                        .inputLabels()
                        .stream()
                        .map(label -> label.get(0)))
                .containsExactlyInAnyOrder("3", "0.00001", "0.3", "TRUE", "2024-01-01", "2024-01-01 12:00:00", "a,\"b");
        refused(inspect(book), "'Notes', 'Data' with --sheet");
        refused(run("inspect", workbook("<c><f>A1</f><v/></c>"), "--x=x", "--sheet=Data"), "no stored value");
        refused(run("inspect", workbook("<c><v>nine</v></c>"), "--x=x", "--sheet=Data"), "damaged");
    }

    @Test
    void theOnlyVisibleSheetIsReadInTheWorkbooksOwnCalendar() throws IOException {
        Path book = workbookOf(
                "<workbookPr date1904='1'/><sheets><sheet name='Notes' state='hidden' r:id='n'/><sheet name='Data' r:id='d'/></sheets>",
                "<c s='1'><v>43830</v></c>");
        assertThat(run("solve", book, "--x=x", "--rate=0").json().get("inputs")).hasToString("[[\"2024-01-01\"]]");
    }

    @Test
    void aReferenceToAMissingSharedStringIsRefused() throws IOException {
        for (String index : List.of("2", "2000000000")) {
            Path book = workbook("<c t='s'><v>" + index + "</v></c>");
            refused(run("inspect", book, "--x=x", "--sheet=Data"), "a shared string that it lacks");
        }
    }

    @Test
    void aZipHoldsOneWholeTable() throws IOException {
        byte[] one = zip("d/", "", "d/t.csv", TABLE, "__MACOSX/d/._t.csv", "junk");
        assertThat(inspect(file(one)).out()).isEqualTo(inspect(file(TABLE)).out());
        refused(inspect(file(Arrays.copyOf(one, one.length - 30))), "damaged");
        refused(inspect(file(zip("a.csv", TABLE, "b.csv", TABLE))), "'a.csv', 'b.csv'");
        refused(inspect(file(zip("a.csv", "\n".repeat(17 << 20)))), "unpacks to 17 MB");
    }

    @Test
    void aGzipCutAnywhereInALaterMemberIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int first = 0;
        for (String member : List.of(TABLE, ROWS)) {
            first = bytes.size();
            try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
                gzip.write(member.getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(inspect(file(bytes.toByteArray())).json().get("rows").asInt())
                .isEqualTo(14);
        for (int end = first + 1; end < bytes.size(); end++) {
            refused(inspect(file(Arrays.copyOf(bytes.toByteArray(), end))), "cut short");
        }
        byte[] padded = Arrays.copyOf(bytes.toByteArray(), bytes.size() + 512);
        assertThat(inspect(file(padded)).json().get("rows").asInt()).isEqualTo(14);
        for (int damaged : new int[] {first, first + 2, bytes.size() - 5, bytes.size() - 1, padded.length - 1}) {
            byte[] copy = padded.clone();
            copy[damaged] ^= 0x55;
            refused(inspect(file(copy)), "damaged");
        }
    }

    @Test
    void arffHasCommentsQuotesAndMissingValues() throws IOException {
        String arff =
                "% about\n@RELATION r\n@attribute 'x' string\n@attribute y {0,1}\n@attribute s{m,f}\n@DATA\n'it\\'s, 5%', 0, m % why\n% more\n?,1,\"f\"\n";
        assertThat(run("solve", file(arff), "--x=x", "--rate=0")
                        .json()
                        .get("inputs")
                        .toString())
                .isEqualTo("[[\"?\"],[\"it's, 5%\"]]");
        refused(inspect(file(arff + "a,1\n")), "line 10: 2 values for 3");
        refused(inspect(file(arff + "{0 a, 1 1, 2 m}\n")), "sparse");
    }

    @Test
    void strayQuotesAreToldFromACellOfSeveralLines() throws IOException {
        refused(inspect(file("x,y,s,n\na,0,m,\"\nb,1,f,\nc,1,m,\"\nd,0,f,\n")), "lines 2 to 4");
        assertThat(inspect(file("x,y,s,n\na,0,m,\"one,\ntwo\"\nd,0,f,\n"))
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void anAddressOfTwoLinesIsOneCellThoughItHasARecordsCommas() throws IOException {
        Cli read = inspect(file("x,y,s,n\na,0,m,\"Flat 2, Mill Lane, Otley\nLeeds, UK\"\nd,0,f,\n"));

        assertThat(read.json().get("rows").asInt()).isEqualTo(2);
    }

    @Test
    void aWorkbookThatUnpacksToTooMuchIsRefusedUnread() throws IOException {
        String blanks = " ".repeat(9 << 20);

        refused(inspect(file(zip("xl/workbook.xml", blanks, "xl/sharedStrings.xml", blanks))), "unpacks to 18 MB");
    }

    @Test
    void aSecondHeaderIsSkippedButNotARecordWithText() throws IOException {
        String rows = "1,0,m\n2,1,f\n".repeat(4);
        assertThat(inspect(file("x,y,s\nAGE,PAID,SEX\n" + rows))
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(8);
        assertThat(inspect(file("x,y,s\nnone,none,m\n" + rows))
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(9);
    }

    @Test
    void aColumnChosenByPositionIsFollowedOrRefused() throws IOException {
        Path named = fit(TABLE, "--x=#1");
        assertThat(Cli.run("release", named, file(TABLE.replaceAll("(?m)^(?=.)", "i,")), "--seed=1")
                        .out())
                .isNotEmpty()
                .isEqualTo(Cli.run("release", named, file(TABLE), "--seed=1").out());
        Path unnamed = fit(",y,s\n" + ROWS, "--x=#1");
        assertThat(Cli.run("release", unnamed, file(",y,s\n" + ROWS)).exit()).isZero();
        refused(Cli.run("release", unnamed, file("i,,y,s\na,b,0,m\n")), "by its position");
    }

    @Test
    void namesMayHoldACommaOrRepeatWithEqualValues() throws IOException {
        Path mechanism = fit("\"x, raw\",y,s\n" + ROWS, "--x=x, raw");
        assertThat(Cli.run("release", mechanism, file("\"x, raw\",y,s\n" + ROWS), "--x=x, raw")
                        .exit())
                .isZero();
        assertThat(inspect(file("x,y,s,x\na,0,m,a\n")).exit()).isZero();
        refused(inspect(file("x,y,s,x\na,0,m,a\nb,1,f,a\n")), "line 3: columns 1 and 4");
    }

    @Test
    void missingSecretsAndSurveyWeights() throws IOException {
        assertThat(inspect(file(TABLE + "a,0,NA\n")).json().get("warnings").toString())
                .contains("--drop-missing");
        assertThat(run("inspect", file(TABLE + "a,0,NA\nb,?,m\n"), "--x=x", "--drop-missing")
                        .json()
                        .get("entropy"))
                .isEqualTo(inspect(file(TABLE)).json().get("entropy"));
        assertThat(run("inspect", file("x,y,s,w\na,0,m,100\nb,1,f,300\n"), "--x=x", "--survey-weight=w")
                        .json()
                        .get("sampleSize")
                        .asDouble())
                .isCloseTo(1.6, within(1e-12));
    }

    @Test
    void onlyACheckSkipsWhatTheFitSkipped() throws IOException {
        String table = "x,y,s\nz,0,m\n" + TABLE;
        Path mechanism = fit(table, "--x=x", "--skip=2");
        assertThat(Cli.run("check", mechanism, file(table)).exit()).isZero();
        assertThat(Cli.run("release", mechanism, file(TABLE)).out()).hasLineCount(8);
    }

    @ParameterizedTest
    @CsvSource({"maxUtility", "criticalRate", "criticalRateLowerBound", "symbols", "parityError", "rows", "sampleSize"})
    void aFalseFigureFailsItsCheck(String key) throws IOException {
        ObjectNode mechanism =
                (ObjectNode) run("solve", file(TABLE), "--x=x", "--max-utility").json();
        Cli check = Cli.run("check", file(mechanism.put(key, 99).toString()), file(TABLE));
        assertThat(check.exit()).isEqualTo(1);
        assertThat(check.out()).contains(key + " is stated as 99");
    }

    @Test
    void whatIsDoubtfulIsSaid() throws IOException {
        ObjectNode mechanism =
                (ObjectNode) run("solve", file(TABLE), "--x=x", "--max-utility").json();
        assertThat(mechanism.get("warnings").toString()).contains("thinly");
        Path odd =
                file(mechanism.put("status", "superb").put("parityError", 0.058).toString());
        Cli check = Cli.run("check", odd, file(TABLE));
        assertThat(check.err()).contains("'superb' is unknown");
        assertThat(check.out()).contains("Not tested: status");
        assertThat(Cli.run("release", odd, file(TABLE)).err())
                .contains("denies it")
                .doesNotContain("is independent");
        assertThat(Cli.run("evaluate", odd, file(TABLE + "a,0,new\n")).err())
                .contains("never saw the secret's value 'new'");
        refused(Cli.run("release", odd, file("x\nq\n")), "no record has a value");
        refused(Cli.run("inspect", file("{\"labels\": {\"x\": [\"\\ud800\"]}}")), "surrogate");
        refused(Cli.run("inspect", "caf" + (char) 0xFFFD), "LC_ALL");
        refused(inspect(file("c,".repeat(70_000) + "x\n")), "limit of 65536 columns");
    }

    @Test
    void outputsKeepLinksAndLeaveNothingStale() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("new.json"));
        run("solve", file(TABLE), "--x=x", "--rate=0", "--out", link);
        assertThat(link).isSymbolicLink().isNotEmptyFile();
        Path stale = Files.writeString(folder.resolve("utility-leakage.svg"), "old");
        Cli.run(
                "curve",
                file(TABLE.replace("x,", "x;=1,")),
                "--x=x;=1",
                "--y=y",
                "--no-privacy",
                "--points=3",
                "--out",
                folder);
        assertThat(stale).doesNotExist();
        assertThat(Files.readString(folder.resolve("curve.csv"))).contains(";'=1");
    }
}
