package org.ppib.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.audit.Auditor;
import org.ppib.io.text.TextSource;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

class TraceTest {
    private static final String HEADER = "{\"format\": \"ppib-trace/1\", \"joint\": [[[1, 3]]], \"beta\": 2,"
            + " \"rho\": 3, \"tau\": 0.5, \"gamma\": 4, \"floor\": 0.1}\n";
    private static final String TRACE = HEADER + step(0) + step(1);

    @TempDir
    Path folder;

    private static String step(int k) {
        return "{\"k\": " + k + ", \"x\": [0.5, 0.5], \"z\": [0.5, 0.5], \"lambda\": [0, 0, 0, 0]}\n";
    }

    private static final class Heard implements RunListener {
        final List<String> events = new ArrayList<>();

        @Override
        public void start(JointDistribution joint, AdmmParameters parameters) {
            events.add(joint + " " + parameters);
        }

        @Override
        public void accept(Iterate iterate) {
            events.add(iterate.toString());
        }
    }

    private static List<String> read(byte[] bytes) {
        Heard heard = new Heard();
        TraceReader.read(
                TextSource.of("run", new ByteArrayInputStream(bytes), null),
                heard.andThen(new Auditor()),
                heard.events::add);
        return heard.events;
    }

    private static List<String> read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private static void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void whatIsWrittenReadsBackToTheBit() throws IOException {
        JointDistribution joint = JointDistribution.of(new double[][][] {{{1, 3}, {2, 2}}});
        AdmmParameters plain = AdmmParameters.of(Math.PI, 1e6, 1e-6, 0.1, 1e-12);
        AdmmParameters full = plain.withMetric(new double[] {1, 1.0 / 3}).withErrors(new ErrorSchedule(0.01, 0.75));
        double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -0.0};
        Iterate iterate = Iterate.of(new double[] {0.1 + 0.2, Double.MIN_VALUE}, odd, new double[] {1e300, 2e-3, 3, 4});
        Path path = folder.resolve("run.jsonl");
        Heard written = new Heard();
        try (TraceWriter trace = TraceWriter.create(path)) {
            for (AdmmParameters parameters : List.of(full, plain)) {
                RunListener both = written.andThen(trace);
                both.start(joint, parameters);
                both.accept(iterate);
                both.accept(iterate);
            }
            assertThat(path).doesNotExist();
            trace.commit();
        }
        assertThat(Files.readAllLines(path)).hasSize(6);
        assertThat(read(Files.readAllBytes(path))).isEqualTo(written.events);
    }

    @Test
    void aTraceThatIsNotCommittedLeavesNothing() {
        try (TraceWriter trace = TraceWriter.create(folder.resolve("run.jsonl"))) {
            trace.accept(Iterate.of(new double[1], new double[1], new double[2]));
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theWayAFileWasSavedDoesNotMatter() throws IOException {
        List<String> expected = read(TRACE);
        assertThat(expected).hasSize(3).first().asString().contains("beta = 2.0, rho = 3.0, tau = 0.5, gamma = 4.0");
        for (byte[] saved : List.of(
                ("\uFEFF" + TRACE).getBytes(UTF_8),
                TRACE.getBytes(UTF_16),
                TRACE.getBytes(UTF_16LE),
                gzip(TRACE),
                TRACE.replace("\n", "\r\n\r\n").getBytes(UTF_8),
                TRACE.strip().getBytes(UTF_8),
                TRACE.replace("\"k\": 1", "\"note\": [{}], \"k\": 1.0").getBytes(UTF_8),
                TRACE.replace("\"beta\"", "\"q\": null, \"errors\": null, \"beta\"")
                        .getBytes(UTF_8))) {
            assertThat(read(saved)).isEqualTo(expected);
        }
        byte[] packed = gzip(TRACE);
        assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 3)))
                .isInstanceOf(InvalidInputException.class);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void pythonsBareNanReachesTheListener() {
        assertThat(read(TRACE.replace("[0, 0, 0, 0]", "[NaN, Infinity, -Infinity, 1e999]")))
                .last()
                .asString()
                .endsWith("[NaN, Infinity, -Infinity, Infinity]");
    }

    private static List<String> withStep(String joint, String x, String z, String lambda) {
        String point = ", \"x\": " + x + ", \"z\": " + z + ", \"lambda\": " + lambda + "}\n";
        return read(HEADER.replace("[[[1, 3]]]", joint) + "{\"k\": 0" + point + "{\"k\": 1" + point);
    }

    @Test
    void matricesAndStringsAreReadAsNumPyAndMatlabWriteThem() {
        String joint = "[[[1, 3], [2, 5]]]";
        List<String> flat = withStep(joint, "[0.4, 0.6]", "[0.1, 0.9, 0.3, 0.7]", "[1, 2, 3, 4]");
        assertThat(List.of(
                        withStep(joint, "[0.4, 0.6]", "[[0.1, 0.9], [0.3, 0.7]]", "[[1, 2], [3, 4]]"),
                        withStep(joint, "[[0.4], [0.6]]", "[[0.1, 0.3], [0.9, 0.7]]", "[[1, 3], [2, 4]]"),
                        withStep(
                                "[[1, 3], [2, 5]]",
                                "[\"0.4\", \"6e-1\"]",
                                "\"[[0.1 0.9]\\n [0.3 0.7]]\"",
                                "\"[1. 2. 3. 4.]\"")))
                .allMatch(flat::equals);
        String wide = "[[[1], [2], [3]], [[4], [5], [6]]]";
        assertThat(withStep("[[1, 2, 3], [4, 5, 6]]", "[1, 0]", "[[1, 2, 3], [4, 5, 6]]", "[[1, 2], [3, 4], [5, 6]]"))
                .isEqualTo(withStep(wide, "[1, 0]", "[1, 4, 2, 5, 3, 6]", "[1, 2, 3, 4, 5, 6]"));
        assertThat(withStep("[1, 3]", "1", "1", "[null, \"-inf\"]"))
                .last()
                .asString()
                .endsWith("[NaN, -Infinity]");
        assertRefused(TRACE.replace("[0, 0, 0, 0]", "[[0, 0], [0]]"), "line 2", "ragged");
        assertRefused(TRACE.replace("[0, 0, 0, 0]", "[[0, 0], 0, 0]"), "line 2", "expected an array");
        assertRefused(TRACE.replace("[0, 0, 0, 0]", "[[0, 0, 0], [0, 0, 0], [0, 0, 0]]"), "line 2", "shape [3, 3]");
        assertRefused(TRACE.replace("[[[1, 3]]]", "[[[1], [3]]]"), "line 2", "axes in another order");
    }

    @Test
    void keysCloseToKnownOnesAreWarnedOf() {
        for (String key : List.of("Q", "error", "Errors", "erorrs", "flor", "beta0")) {
            assertThat(read(TRACE.replace("\"beta\"", "\"" + key + "\": [{}], \"beta\"")))
                    .anyMatch(event -> event.contains("key '" + key + "' is unknown"));
        }
        assertThat(read(TRACE.replace("\"beta\"", "\"p\": 1, \"steps\": \"a\", \"seed\": 1, \"beta\"")))
                .hasSize(3);
    }

    @Test
    void emptyAndCutTracesAreRefused() {
        assertRefused("", "run is empty");
        assertRefused(" \n\n", "run is empty");
        assertRefused(HEADER, "line 1", "k = 0 is missing");
        assertRefused(HEADER + step(0), "line 1", "k = 1 is missing");
        assertRefused(HEADER + step(0) + TRACE, "line 1", "no step");
        assertRefused(TRACE + HEADER, "line 4", "no step");
        for (int length = 0; length < TRACE.length() - 1; length++) {
            assertRefused(TRACE.substring(0, length), "run");
        }
    }

    @Test
    void malformedTracesAreRefusedWithTheLine() {
        assertRefused(step(0), "line 1", "starts with a header");
        assertRefused(TRACE + step(3), "line 4", "k is 3, but 2 comes next");
        assertRefused(TRACE + step(0), "line 4", "new header");
        assertRefused(TRACE + "[1]", "line 4", "expected an object");
        assertRefused(TRACE + "done", "line 4");
        assertRefused(TRACE + "{}", "line 4", "has no \"k\"");
        assertRefused(TRACE + step(2).replace("\"z\"", "\"Z\""), "line 4", "has no \"z\"");
        assertRefused(TRACE + step(2).replace("0, 0]", "0]"), "line 4", "lambda has 3 entries");
        assertRefused(TRACE + step(2).replace("0, 0]", "0, true]"), "line 4", "expected a number");
        assertRefused(TRACE.replace("trace/1", "trace/2"), "line 1", "ppib-trace/2");
        assertRefused(TRACE.replace("\"format\"", "\"kind\""), "line 1", "has no \"format\"");
        assertRefused(TRACE.replace("\"joint\"", "\"p\""), "line 1", "has no \"joint\"");
        assertRefused(TRACE.replace("gamma", "gama"), "line 1", "has no \"gamma\": is 'gama' meant");
        assertRefused(TRACE + TRACE.replace("\"tau\": 0.5", "\"tau\": 1.5"), "line 4", "tau is 1.5");
        assertRefused(TRACE + TRACE.replace("[1, 3]", "[1, -3]"), "line 4", "joint[0][0][1] is -3");
        assertRefused(TRACE.replace("\"beta\": 2", "\"beta\": NaN"), "line 1", "not a finite number");
        assertRefused(TRACE.replace("\"beta\"", "\"q\": [1, 1], \"beta\""), "line 1", "q has 2 weights");
        assertRefused(TRACE.replace("\"beta\"", "\"errors\": {\"scale\": 1}, \"beta\""), "line 1", "errors.power");
        assertRefused(TRACE.replace("[[1, 3]]", "[[1]], ".repeat(300) + "[[1]]"), "line 1", "S has more than");
    }

    @Test
    void theStepMayBeInQuotesToo() {
        assertThat(read(TRACE.replace("\"k\": 1", "\"k\": \"1\""))).isEqualTo(read(TRACE));
        assertRefused(TRACE.replace("\"k\": 1", "\"k\": \"1.5\""), "expected a whole number");
    }
}
