package org.ppib.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ppib.Examples;
import org.ppib.publish.Markdown;

/** Whole commands that are hard for one reason each, in units of a whole solve of the paper's example. */
final class SlowJobs {
    private static final int UNIT_RUNS = 15;
    private static final int RUNS = 3;

    /** A job that takes longer than this, in milliseconds, is run once. */
    private static final double LONG = 10_000;

    private record Job(String name, int target, List<Object> words) {}

    private final Path data;
    private final List<Job> jobs = new ArrayList<>();

    SlowJobs(Path data) {
        this.data = data;
    }

    /** A target of 0 asks only for an answer. */
    private void add(String name, int target, String command, Object input, String options) {
        List<Object> words = new ArrayList<>(List.of("bin/ppib", command, input, "--json"));
        words.addAll(List.of(options.split(" ", -1)));
        jobs.add(new Job(name, target, words));
    }

    private void adult(String name, int target, String options) {
        String columns = " --columns " + String.join(",", Workload.ADULT_COLUMNS);
        add(name, target, "solve", data.resolve("adult.data"), options + columns);
    }

    void measure(Markdown page) throws Exception {
        add(
                "`curve --out` on `examples/loans.csv`",
                8,
                "curve",
                "examples/loans.csv",
                "--x job,age --bin age:4 --y repaid --s group --out target/speed/curve");
        adult(
                "Adult, 42 groups that X determines",
                25,
                "--x education,occupation,native-country --y income --s native-country --beta 100");
        adult(
                "Adult, race by sex by workclass",
                0,
                "--x education,occupation,marital-status --y income --s race,sex,workclass --beta 100");
        add(
                "the largest utility of a random 2 × 3,000 × 2 joint",
                100,
                "solve",
                Workload.of("wide", Examples.random(2, 3000, 2, 1), 0, 0).file(),
                "--max-utility");
        add(
                "Student, five classes",
                15,
                "solve",
                data.resolve("student-por.csv"),
                "--x Mjob,Fedu,sex --y Medu --s sex --beta 5");
        adult("Adult, six classes", 15, "--x marital-status,sex,income --y relationship --s sex --beta 5");
        adult("Adult, seven classes", 15, "--x relationship,sex,income --y marital-status --s sex --beta 5");
        adult("Adult, nine classes", 15, "--x occupation,sex --y workclass --s sex --beta 10");

        double[] units = new double[UNIT_RUNS];
        for (int i = 0; i < units.length; i++) {
            units[i] = Timing.whole("bin/ppib", "solve", "examples/paper.json", "--beta", 25);
        }
        double unit = Timing.median(units);
        page.paragraph("## Hard jobs")
                .paragraph("Whole commands, in units of a whole `bin/ppib solve` of the paper's example, which took "
                        + SpeedReport.fixed(0, unit) + " ms. `SlowJobs` has each command.")
                .header(List.of("job", "status", "seconds", "units", "target", "met"));
        for (Job job : jobs) {
            page.row(row(job, unit));
        }
        learning(page);
    }

    private void learning(Markdown page) throws Exception {
        Path adult = data.resolve("adult.data");
        Path tenfold = Files.createDirectories(Path.of("target/speed")).resolve("adult-tenfold.data");
        Files.writeString(tenfold, Files.readString(adult).repeat(10));
        double once = learningSeconds(adult);
        double tenTimes = learningSeconds(tenfold);
        page.paragraph("## Learning")
                .paragraph("Whole commands at `-Xmx512m`: `solve --learn --drop fnlwgt --y income --s sex --rate 1`.")
                .header(List.of("table", "seconds", "target", "met"))
                .row(List.of("Adult", SpeedReport.fixed(1, once), "at most 10", once <= 10 ? "yes" : "**no**"))
                .row(List.of(
                        "its rows ten times over",
                        SpeedReport.fixed(1, tenTimes),
                        "at most 12 times that",
                        tenTimes <= 12 * once ? "yes" : "**no**"));
    }

    private static double learningSeconds(Path table) throws IOException, InterruptedException {
        List<Object> words = new ArrayList<>(
                List.of("bin/ppib", "solve", table, "--columns", String.join(",", Workload.ADULT_COLUMNS)));
        words.addAll(List.of("--learn --drop fnlwgt --y income --s sex --rate 1".split(" ", -1)));
        double[] seconds = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long start = System.nanoTime();
            Timing.output(Map.of("PPIB_JAVA_OPTS", "-Xmx512m"), words.toArray());
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        return Timing.median(seconds);
    }

    private static List<String> row(Job job, double unit) throws Exception {
        List<Double> times = new ArrayList<>();
        JsonNode result;
        do {
            long start = System.nanoTime();
            String output = Timing.output(Map.of(), job.words.toArray());
            times.add((System.nanoTime() - start) / 1e6);
            result = Timing.json(output);
        } while (times.size() < RUNS && times.get(0) < LONG);
        double time =
                Timing.median(times.stream().mapToDouble(Double::doubleValue).toArray());
        return List.of(
                job.name,
                result.path("status").asText(),
                SpeedReport.fixed(1, time / 1000),
                SpeedReport.fixed(1, time / unit),
                job.target == 0 ? "an answer" : "at most " + job.target,
                job.target == 0 || time / unit <= job.target ? "yes" : "**no**");
    }
}
