package org.ppib.speed;

import com.fasterxml.jackson.databind.JsonNode;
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

    private record Job(String name, List<Object> words) {}

    private final Path data;
    private final List<Job> jobs = new ArrayList<>();

    SlowJobs(Path data) {
        this.data = data;
    }

    private void add(String name, String command, Object input, String options) {
        List<Object> words = new ArrayList<>(List.of("bin/ppib", command, input, "--json"));
        words.addAll(List.of(options.split(" ", -1)));
        jobs.add(new Job(name, words));
    }

    private void adult(String name, String options) {
        String columns = " --columns " + String.join(",", Workload.ADULT_COLUMNS);
        add(name, "solve", data.resolve("adult.data"), options + columns);
    }

    void measure(Markdown page) throws Exception {
        add(
                "`curve --out` on `examples/loans.csv`",
                "curve",
                "examples/loans.csv",
                "--x job,age --bin age:4 --y repaid --s group --out target/speed/curve");
        adult(
                "Adult, 42 groups that X determines",
                "--x education,occupation,native-country --y income --s native-country --beta 100");
        adult(
                "Adult, race by sex by workclass",
                "--x education,occupation,marital-status --y income --s race,sex,workclass --beta 100");
        add(
                "the largest utility of a random 2 × 3,000 × 2 joint",
                "solve",
                Workload.of("wide", Examples.random(2, 3000, 2, 1), 0, 0).file(),
                "--max-utility");
        add(
                "Student, five classes",
                "solve",
                data.resolve("student-por.csv"),
                "--x Mjob,Fedu,sex --y Medu --s sex --beta 5");
        add(
                "the same, with `--proof boxes`",
                "solve",
                data.resolve("student-por.csv"),
                "--x Mjob,Fedu,sex --y Medu --s sex --beta 5 --proof boxes");
        adult("Adult, six classes", "--x marital-status,sex,income --y relationship --s sex --beta 5");
        adult("Adult, seven classes", "--x relationship,sex,income --y marital-status --s sex --beta 5");
        adult("Adult, nine classes", "--x occupation,sex --y workclass --s sex --beta 10");

        double[] units = new double[UNIT_RUNS];
        for (int i = 0; i < units.length; i++) {
            units[i] = Timing.whole("bin/ppib", "solve", "examples/paper.json", "--beta", 25);
        }
        double unit = Timing.median(units);
        page.paragraph("## Hard jobs")
                .paragraph("Whole commands, in units of a whole `bin/ppib solve` of the paper's example, which took "
                        + SpeedReport.fixed(0, unit) + " ms. `SlowJobs` has each command.")
                .header(List.of("job", "status", "seconds", "units"));
        for (Job job : jobs) {
            page.row(row(job, unit));
        }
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
                SpeedReport.fixed(1, time / unit));
    }
}
