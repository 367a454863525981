package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.cli.Cli;

/** The stated sizes, each in a JVM of its own with a small heap, through standard input. */
@Tag("deep")
class LargeTableTest {
    private static final int ROWS = 10_000_000;

    @TempDir
    Path folder;

    private Cli run(int megabytes, int rows, String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                "org.ppib.cli.Main"));
        command.addAll(List.of(arguments.replace("OUT", folder.toString()).split(" ", -1)));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try (Writer in = new BufferedWriter(process.outputWriter(StandardCharsets.UTF_8))) {
            writeRows(in, rows);
        } catch (IOException e) {
            assertThat(process.waitFor()).as("only a refusal stops reading").isEqualTo(2);
        }
        Cli run = new Cli(process.waitFor(), Files.readString(out), Files.readString(err));
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
        return run;
    }

    private static void writeRows(Writer in, int rows) throws IOException {
        Random random = new Random(1);
        in.write("id,place,job,amount,s,y\n");
        for (int row = 0; row < rows; row++) {
            int job = random.nextInt(200);
            in.write(row + ",p" + row % 100_000 + ",job" + job + "," + row * 7919L % ROWS + ".5,"
                    + (random.nextInt(400) < job ? 1 : 0) + "," + (random.nextInt(8) <= row % 5 ? 1 : 0) + "\n");
        }
    }

    @Test
    void tenMillionRowsWithDistinctNumbersAreFittedAndReleased() throws Exception {
        Cli fit = run(256, ROWS, "solve - --x job,amount --bin amount:4 --y y --s s --beta 2 --json --out OUT/m.json");
        assertThat(fit.json().get("rows").asInt()).isEqualTo(ROWS);
        assertThat(fit.json().at("/table/bins/amount")).hasToString("[2500000.5,5000000.5,7500000.5]");
        assertThat(run(256, ROWS, "release OUT/m.json - --keep id").exit()).isZero();
        try (Stream<String> lines = Files.lines(folder.resolve("out"))) {
            assertThat(lines.count()).isEqualTo(ROWS + 1);
        }
    }

    @Test
    void aHundredThousandInputsAreSolvedAndChecked() throws Exception {
        Cli fit = run(512, 1_000_000, "solve - --x place --y y --s s --beta 10 --json --out OUT/m.json");
        assertThat(fit.json().get("channel")).hasSize(100_000);
        assertThat(run(512, 1_000_000, "check OUT/m.json -").exit()).isZero();
        assertThat(run(512, 1_000_000, "evaluate OUT/m.json - --json")
                        .json()
                        .get("parityError")
                        .asDouble())
                .isLessThan(1e-12);
    }

    @Test
    void anIdentifierIsRefusedByALimitBeforeMemoryRunsOut() throws Exception {
        assertThat(run(256, ROWS, "inspect - --x job --y y --s id").err()).contains("after 257 rows", "--bin id:5");
        assertThat(run(256, ROWS, "inspect - --x id --y y --s s").err())
                .contains("distinct values that fit", "--bin id:5");
        assertThat(run(256, ROWS, "inspect - --x id --y job --s s").err()).contains("cells |S||X||Y| that fit");
        assertThat(run(1024, ROWS, "inspect - --x id --y y --s s").err()).contains("limit of 1000000 distinct values");
    }

    @Test
    void sharedStringsAreRefusedPastAnEighthOfTheHeap() throws Exception {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("book.xlsx")))) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(("<sst>" + " ".repeat(9 << 20) + "</sst>").getBytes(StandardCharsets.UTF_8));
        }
        String inspect = "inspect OUT/book.xlsx --x x --y y --s s";
        assertThat(run(64, 0, inspect).err()).contains("shared strings do not fit", "save the sheet as CSV");
        // With room for them, reading goes on, and finds that there is no sheet.
        assertThat(run(96, 0, inspect).err()).contains("the workbook is damaged");
    }
}
