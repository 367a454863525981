package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

/** Whatever happens to a file, a command ends with a result or with exit code 2 and one line that says why. */
class MangledInputProperties {
    private static final String TABLE =
            "Survey\njob,age,y,s,n\né,31,no,f,2\n\"b,c\",45.5,yes,m,1\né,,yes,m,10\nd,58,no,f,3\né,1e1,no,m,0\n";
    private static final String PROBLEM =
            "{\"pSX\": [[1, 2], [0, 1e3]], \"pYgivenX\": [[0.5, 0.5], [1, 0]], \"labels\": {\"x\": [\"é\", 2]}}";
    private static final String JOINT = "{\"joint\": [[[1, 2], [0, 10]], [[3, 0.5], [1, 1]]]}";
    private static final String MECHANISM = """
            {"format": "ppib-mechanism/1", "channel": [[1, 0], [0.25, 0.75]], "pU": [0.5, 0.5], "sampleSize": 10,
             "inputs": [["é", "<40"], ["d", ">=40"]],
             "table": {"x": ["job", "age"], "y": ["y"], "s": ["s"], "weight": "n", "bins": {"age": [40]}}}
            """;
    private static final List<String> PIECES = List.of(
            ",", ";", "\t", " ", "\"", "\n", "\r", "\0", "\uFEFF", "-", ".", "0", "7", "e308", "e-320", "NaN", "null",
            "[", "]", "[]", "{", "}", ":", "\\", "\\ud800", "#1", "Total");

    @Property(tries = 150, seed = "6", shrinking = ShrinkingMode.OFF)
    void aResultOrExitTwo(@ForAll Random random) throws IOException {
        runMangled(random);
    }

    @Tag("deep")
    @Property(tries = 5000, seed = "7", shrinking = ShrinkingMode.OFF)
    void aResultOrExitTwoInManyMoreTries(@ForAll Random random) throws IOException {
        runMangled(random);
    }

    private static void runMangled(Random random) throws IOException {
        Path file = Files.createTempFile("mangled", "");
        Path sound = Files.createTempFile("sound", "");
        try {
            int kind = random.nextInt(7);
            String original = kind == 0 ? PROBLEM : kind == 1 ? JOINT : kind == 2 ? MECHANISM : TABLE;
            Files.write(file, mangle(original, random));
            Files.writeString(sound, kind == 2 ? TABLE : MECHANISM);
            Cli run = switch (kind) {
                case 0, 1 -> Cli.run("inspect", file, "--json");
                case 2 -> Cli.run("evaluate", file, sound, "--json");
                case 3 -> Cli.run("evaluate", sound, file, "--json");
                case 4 -> Cli.run("release", sound, file, "--keep", "y", "--seed", 1);
                case 5 -> Cli.run("inspect", file, "--columns", "a,b,c,d,e", "--x", "a", "--y", "c", "--json");
                default ->
                    Cli.run(
                            "inspect",
                            file,
                            "--x",
                            "job,age",
                            "--y",
                            "y",
                            "--s",
                            "s",
                            "--weight",
                            "n",
                            "--bin",
                            "age:3",
                            "--json");
            };
            assertThat(run.exit()).as("%s", run).isIn(0, 2);
            assertThat(run.err()).doesNotContain("Exception", "\tat ");
            if (run.exit() == 2) {
                assertThat(run.out()).isEmpty();
                assertThat(run.err().lines().filter(line -> !line.startsWith("ppib: warning: ")))
                        .singleElement()
                        .asString()
                        .startsWith("ppib: ");
            } else if (kind != 4) {
                assertThat(run.json().isObject()).isTrue();
            }
            Statistics.collect(run.exit());
            Statistics.coverage(checker -> {
                checker.check(0).percentage(share -> share > 10);
                checker.check(2).percentage(share -> share > 10);
            });
        } finally {
            Files.delete(file);
            Files.delete(sound);
        }
    }

    private static byte[] mangle(String original, Random random) throws IOException {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(1 + random.nextInt(4)); edits > 0; edits--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(1 + random.nextInt(12)));
            switch (random.nextInt(6)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(from, text.substring(from, to));
                case 2 -> text.setLength(from);
                case 3 -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
                default -> text.insert(from, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        byte[] bytes = text.toString()
                .getBytes(List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.ISO_8859_1)
                        .get(random.nextInt(3)));
        if (random.nextInt(5) == 0) {
            ByteArrayOutputStream zipped = new ByteArrayOutputStream();
            try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
                out.write(bytes);
            }
            bytes = zipped.toByteArray();
        }
        if (bytes.length > 0 && random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return bytes;
    }
}
