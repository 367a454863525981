package org.ppib.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.ppib.publish.Markdown;

/** Whole commands with {@code --learn}, against LightGBM on the same fits. Each table ends with its y and its s. */
final class Learning {
    private static final int RUNS = 3;

    /** A pair of runs that takes longer than this, in milliseconds, is not repeated. */
    private static final double LONG = 40_000;

    private Learning() {}

    static void measure(Path data, Markdown page) throws Exception {
        List<List<String>> rows = new ArrayList<>();
        String version = compare("Adult", adult(data, 1), rows);
        compare("10,000 × 300", synthetic(10_000, 300, 2, 2), rows);
        compare("100,000 × 30", synthetic(100_000, 30, 2, 2), rows);
        compare("100,000 × 30, ten classes and five groups", synthetic(100_000, 30, 10, 5), rows);
        page.paragraph("## Learning, against LightGBM")
                .paragraph("Whole commands. ppib's is `solve --learn --beta 100` at `-Xmx512m`, with the cells, the "
                        + "solve and its JSON. LightGBM " + version
                        + " reads the table and does the same ten "
                        + "fits. The rounds kept are for the target, and then for the secret.")
                .header(List.of(
                        "table",
                        "ppib, s",
                        "of which the solve",
                        "status",
                        "its rounds",
                        "LightGBM, s",
                        "its rounds",
                        "ratio",
                        "without the solve"));
        rows.forEach(page::row);
        page.paragraph(
                "Adult's rows ten times over take ppib " + SpeedReport.fixed(1, ours(adult(data, 10)) / 1000) + " s.");
    }

    private static double ours(Path table) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Timing.output(
                Map.of("PPIB_JAVA_OPTS", "-Xmx512m"),
                "bin/ppib",
                "solve",
                table,
                "--learn",
                "--y",
                "y",
                "--s",
                "s",
                "--beta",
                100,
                "--json",
                "--out",
                fitted());
        return (System.nanoTime() - start) / 1e6;
    }

    private static Path fitted() throws IOException {
        return Workload.folder().resolve("learned.json");
    }

    /** Adds a row, and returns the peer's version. */
    private static String compare(String name, Path table, List<List<String>> rows) throws Exception {
        double[] ours = new double[RUNS];
        double[] theirs = new double[RUNS];
        JsonNode peer;
        int runs = 0;
        do {
            ours[runs] = ours(table);
            long start = System.nanoTime();
            peer = Timing.json(Timing.output(Map.of(), Timing.PEER_PYTHON, "src/jmh/boosting.py", table));
            theirs[runs++] = (System.nanoTime() - start) / 1e6;
        } while (runs < RUNS && ours[0] + theirs[0] < LONG);
        double time = Timing.median(Arrays.copyOf(ours, runs));
        double peerTime = Timing.median(Arrays.copyOf(theirs, runs));
        JsonNode result = Timing.json(Files.readString(fitted()));
        double solving = 1000 * result.get("seconds").asDouble();
        rows.add(List.of(
                name,
                SpeedReport.fixed(1, time / 1000),
                SpeedReport.fixed(1, solving / 1000),
                result.get("status").asText(),
                rounds(
                        result.at("/encoder/scores"),
                        score -> score.at("/folds/0").size()),
                SpeedReport.fixed(1, peerTime / 1000),
                rounds(peer.get("fits"), fit -> fit.get("rounds").asInt()),
                SpeedReport.fixed(2, time / peerTime),
                SpeedReport.fixed(2, (time - solving) / peerTime)));
        return peer.get("version").asText();
    }

    private static String rounds(JsonNode responses, Function<JsonNode, Integer> count) {
        return responses.valueStream().map(count).map(String::valueOf).collect(Collectors.joining(", "));
    }

    private static Path adult(Path data, int copies) throws IOException {
        List<String> kept = new ArrayList<>(Workload.ADULT_COLUMNS);
        kept.removeAll(List.of("fnlwgt", "income", "sex"));
        StringBuilder text = new StringBuilder();
        String header = String.join(",", kept) + ",y,s\n";
        kept.addAll(List.of("income", "sex"));
        for (String line : Files.readAllLines(data.resolve("adult.data"))) {
            String[] cells = line.split(", ", -1);
            if (cells.length > 1) {
                text.append(kept.stream()
                        .map(name -> cells[Workload.ADULT_COLUMNS.indexOf(name)])
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
        return Files.writeString(
                Workload.folder().resolve("table.csv"), header + text.toString().repeat(copies));
    }

    /** Normal columns to two decimals. Every column tells a little of y, and one column tells of each group. */
    private static Path synthetic(int rows, int columns, int classes, int groups) throws IOException {
        Random random = new Random(1);
        double[][] slopes = new double[classes][columns];
        for (double[] ofClass : slopes) {
            Arrays.setAll(ofClass, c -> 2 * random.nextGaussian() / Math.sqrt(columns));
        }
        StringBuilder text = new StringBuilder();
        IntStream.range(0, columns).forEach(c -> text.append('c').append(c).append(','));
        text.append("y,s\n");
        double[] x = new double[columns];
        double[] logOdds = new double[classes];
        for (int row = 0; row < rows; row++) {
            Arrays.setAll(x, c -> Math.rint(100 * random.nextGaussian()) / 100);
            Arrays.stream(x).forEach(value -> text.append(value).append(','));
            Arrays.setAll(logOdds, k -> MathArrays.linearCombination(slopes[k], x));
            text.append('y').append(draw(logOdds, random));
            text.append(",s").append(draw(Arrays.copyOf(x, groups), random)).append('\n');
        }
        return Files.writeString(Workload.folder().resolve("table.csv"), text);
    }

    private static int draw(double[] logOdds, Random random) {
        double rest =
                random.nextDouble() * Arrays.stream(logOdds).map(Math::exp).sum();
        int k = 0;
        while (k < logOdds.length - 1 && rest >= Math.exp(logOdds[k])) {
            rest -= Math.exp(logOdds[k++]);
        }
        return k;
    }
}
