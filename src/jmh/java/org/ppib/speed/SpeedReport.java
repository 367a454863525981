package org.ppib.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.exception.MathRuntimeException;
import org.openjdk.jmh.runner.RunnerException;
import org.ppib.Examples;
import org.ppib.io.Dataset;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.publish.Markdown;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.exact.ScalingBenchmark;
import org.ppib.solve.exact.SqpPeer;

/** Measures every figure of speed in one run, and writes reports/speed.md. See docs/speed.md. */
public final class SpeedReport {
    private static final int PEER_STARTS = 5;
    private static final int SCIP_SECONDS = 30;
    private static final int COLD_RUNS = 9;
    private static final int START_UP_RUNS = 41;

    private final Markdown page = new Markdown();
    private final Map<String, Double> warmTimes = new HashMap<>();
    private final Path data;

    private SpeedReport(Path data) {
        this.data = data;
    }

    public static void main(String[] args) throws Exception {
        SpeedReport report = new SpeedReport(Path.of(args[0]));
        report.page
                .paragraph("# Speed")
                .paragraph("Written in one run by `src/jmh/run DATA`; [the method](../docs/speed.md). Hardware: "
                        + processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores, Java "
                        + System.getProperty("java.version") + ".");
        report.againstIpopt();
        List<Workload> small = report.smallCases();
        report.againstScip(small);
        report.againstSqp(small);
        Learning.measure(report.data, report.page);
        report.page.paragraph("## Scaling, cores and start-up").header(List.of("what", "measured", "against", "ratio"));
        report.kernel();
        report.scaling();
        report.cores();
        report.startUp();
        report.largest();
        new SlowJobs(report.data).measure(report.page);
        report.page.save("speed.md");
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        return (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
    }

    static String fixed(int digits, double value) {
        return String.format(Locale.ROOT, "%,." + digits + "f", value);
    }

    private void againstIpopt() throws Exception {
        JointDistribution bank = Dataset.read(
                        data.resolve("bank.csv"), Workload.columns("job,education,poutcome,housing", "y", "marital"))
                .joint();
        page.paragraph("## Against Ipopt")
                .paragraph("ppib's time is for the certified global optimum; Ipopt's is for one local solve. The data "
                        + "are UCI Adult (Kohavi and Becker) and UCI Bank Marketing (Moro, Laureano and Cortez).")
                .header(List.of(
                        "input",
                        "β",
                        "Ipopt, ms",
                        "its best objective",
                        "optimum",
                        "ppib warm, ms",
                        "times faster",
                        "ppib cold, ms",
                        "times faster"));
        compare(Workload.of("adult-101", Workload.adult(data, "education,marital-status", "sex"), 10, 3));
        String detailed = "education,marital-status,occupation,sex";
        compare(Workload.of("adult-1488", Workload.adult(data, detailed, "sex"), 10, 4));
        JointDistribution groups = Workload.adult(data, "education,occupation,race,sex", "race,sex");
        compare(Workload.of("adult-10-groups", groups, 10, 4));
        compare(Workload.of("bank", bank, 40, 8));
    }

    private void compare(Workload work) throws Exception {
        List<String> lines = Timing.output(
                        Map.of(), "python3", "src/jmh/ipopt.py", work.file(), work.beta(), work.symbols(), PEER_STARTS)
                .lines()
                .toList();
        double[] peerTimes = new double[lines.size()];
        double peerBest = 0;
        for (int i = 0; i < peerTimes.length; i++) {
            JsonNode result = Timing.json(lines.get(i));
            peerTimes[i] = 1e3 * result.get("seconds").asDouble();
            peerBest = Math.min(peerBest, result.get("objective").asDouble());
        }
        double[] coldTimes = new double[COLD_RUNS];
        double optimum = 0;
        for (int i = 0; i < COLD_RUNS; i++) {
            JsonNode result = solve(work, Map.of());
            coldTimes[i] = 1e3 * result.get("seconds").asDouble();
            optimum = result.get("objective").asDouble();
        }
        double ipopt = Timing.median(peerTimes);
        double cold = Timing.median(coldTimes);
        double warm = warm(work);
        page.row(List.of(
                work.name(),
                fixed(0, work.beta()),
                fixed(0, ipopt),
                fixed(6, peerBest),
                fixed(6, optimum),
                fixed(2, warm),
                fixed(0, ipopt / warm),
                fixed(0, cold),
                fixed(1, ipopt / cold)));
    }

    private static JsonNode solve(Workload work, Map<String, String> environment) throws Exception {
        return Timing.json(
                Timing.output(environment, "bin/ppib", "solve", work.file(), "--beta", work.beta(), "--json"));
    }

    private List<Workload> smallCases() throws Exception {
        JointDistribution admissions = Dataset.read(
                        data.resolve("UCBAdmissions.csv"),
                        Workload.columns("Dept", "Admit", "Gender").withWeight("Freq"))
                .joint();
        JointDistribution titanic = Dataset.read(
                        data.resolve("Titanic.csv"),
                        Workload.columns("Class,Age,Sex", "Survived", "Sex").withWeight("Freq"))
                .joint();
        return List.of(
                Workload.of("paper", Examples.paper(), 25, 2),
                Workload.of("two-bits", Examples.twoBits(0.1), 4, 2),
                Workload.of("admissions", admissions, 40, 2),
                Workload.of("titanic", titanic, 10, 2));
    }

    private void againstScip(List<Workload> small) throws Exception {
        List<List<String>> rows = new ArrayList<>();
        String version = "";
        for (Workload work : small) {
            JsonNode peer = Timing.json(Timing.output(
                    Map.of(),
                    Timing.PEER_PYTHON,
                    "src/jmh/scip.py",
                    work.file(),
                    work.beta(),
                    work.symbols(),
                    SCIP_SECONDS));
            version = peer.get("version").asText();
            double seconds = peer.get("seconds").asDouble();
            double warm = warm(work);
            String atLeast = peer.get("closed").asBoolean() ? "" : "over ";
            rows.add(List.of(
                    work.name(),
                    fixed(0, work.beta()),
                    atLeast + fixed(2, seconds),
                    fixed(6, peer.get("lower").asDouble()),
                    fixed(6, peer.get("upper").asDouble()),
                    fixed(6, solve(work, Map.of()).get("objective").asDouble()),
                    fixed(3, warm),
                    atLeast + fixed(0, 1000 * seconds / warm)));
        }
        page.paragraph("## Against SCIP")
                .paragraph("Both prove a global optimum to 1e-6: SCIP " + version
                        + " among the mechanisms with two symbols, "
                        + "within " + SCIP_SECONDS
                        + " s, and ppib among all. SCIP's bounds hold only to its own tolerance on "
                        + "each constraint. Admissions and Titanic are from R's `datasets` package.")
                .header(List.of(
                        "input",
                        "β",
                        "SCIP, s",
                        "its lower bound",
                        "its upper bound",
                        "optimum",
                        "ppib warm, ms",
                        "times faster"));
        rows.forEach(page::row);
    }

    private double warm(Workload work) throws RunnerException {
        if (!warmTimes.containsKey(work.name())) {
            warmTimes.put(work.name(), Timing.warm("SolveBenchmark.certified", work.parameters()));
        }
        return warmTimes.get(work.name());
    }

    private void againstSqp(List<Workload> small) throws Exception {
        page.paragraph("## Against Hipparchus's SQP")
                .paragraph("Both warm, on the same small cases.")
                .header(List.of(
                        "input",
                        "β",
                        "SQP, ms",
                        "its objective",
                        "its parity error",
                        "optimum",
                        "ppib, ms",
                        "times faster"));
        for (Workload work : small) {
            page.row(sqpRow(work));
        }
    }

    private List<String> sqpRow(Workload work) throws Exception {
        Solution ours = Solver.solve(work.joint(), Goal.beta(work.beta()));
        String beta = fixed(0, work.beta());
        String optimum = fixed(6, ours.figures().objective(work.beta()));
        double warm = warm(work);
        Figures theirs;
        try {
            theirs = Figures.of(work.joint().support(), SqpPeer.solve(work.joint(), work.beta(), work.symbols()));
        } catch (MathRuntimeException failure) {
            return List.of(work.name(), beta, "threw an exception", "", "", optimum, fixed(3, warm), "");
        }
        double sqp = Timing.warm("SolveBenchmark.sqp", work.parameters());
        return List.of(
                work.name(),
                beta,
                fixed(2, sqp),
                fixed(6, theirs.objective(work.beta())),
                String.format(Locale.ROOT, "%.0e", theirs.parityError()),
                optimum,
                fixed(3, warm),
                fixed(0, sqp / warm));
    }

    private void ratio(String what, String unit, double measured, double against) {
        page.row(List.of(
                what, fixed(1, measured) + " " + unit, fixed(1, against) + " " + unit, fixed(2, measured / against)));
    }

    private void kernel() throws Exception {
        double step = Timing.warm("StepBenchmark.step", Map.of("inputs", 1024));
        double logarithms = Timing.warm("StepBenchmark.logarithms", Map.of("inputs", 1024));
        double larger = Timing.warm("StepBenchmark.step", Map.of("inputs", 10_240));
        ratio("kernel's projected-gradient step at |X| = 1,024, against |U||X| logarithms", "µs", step, logarithms);
        ratio("the same step at ten times |X|", "µs", larger, step);
    }

    private void scaling() throws Exception {
        Map<String, ?> small = Map.of("inputs", 10_000);
        Map<String, ?> large = Map.of("inputs", 100_000);
        ratio(
                "exact solver's step at |X| = 100,000, against 10,000",
                "ms",
                Timing.warm("ScalingBenchmark.step", large),
                Timing.warm("ScalingBenchmark.step", small));
        ratio(
                "its memory",
                "MB",
                Timing.allocated("ScalingBenchmark.memory", large) / 1e6,
                Timing.allocated("ScalingBenchmark.memory", small) / 1e6);
    }

    private void cores() throws Exception {
        cores("`ppib curve` on one thread, against two", "CurveBenchmark.bothCurves");
        cores("the private curve alone", "CurveBenchmark.privateCurve");
        cores("a solve with restarts", "RestartsBenchmark.fourSymbols");
    }

    private void cores(String what, String benchmark) throws Exception {
        double one = Timing.warm(benchmark, Map.of("threads", 1));
        ratio(what, "ms", one, Timing.warm(benchmark, Map.of("threads", 2)));
    }

    private void startUp() throws Exception {
        double[] ours = new double[START_UP_RUNS];
        double[] bare = new double[START_UP_RUNS];
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        for (int i = 0; i < START_UP_RUNS; i++) {
            ours[i] = Timing.whole("bin/ppib", "solve", "examples/paper.json", "--beta", 25);
            bare[i] = Timing.whole(java, "-cp", "target/test-classes", Timing.Empty.class.getName());
        }
        String what = "whole `bin/ppib solve` of the paper's example, against an empty `main`";
        ratio(what, "ms", Timing.median(ours), Timing.median(bare));
    }

    private void largest() throws Exception {
        Workload work = Workload.of("large", ScalingBenchmark.problem(100_000), 10, 0);
        JsonNode result = solve(work, Map.of("PPIB_JAVA_OPTS", "-Xmx512m"));
        page.paragraph("With |X| = 100,000 at β = 10 in a 512 MB heap, `bin/ppib solve` ends `"
                + result.get("status").asText() + "` after "
                + fixed(1, result.get("seconds").asDouble()) + " s in the solver.");
    }
}
