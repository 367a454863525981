package org.ppib.solve.exact;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.certificate.Certificate;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.model.Goal;
import org.ppib.model.Privacy;
import org.ppib.publish.Markdown;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;
import org.ppib.solve.exact.RandomProblems.Kind;
import org.ppib.solve.exact.RandomProblems.Problem;

/** Counts how many random problems the exact solver certifies, and writes reports/certified.md. */
@Tag("deep")
class CertifiedReportTest {
    private static final int PROBLEMS = 1000;

    /** For each number of classes. The sample is small, since one with twelve classes can take ten seconds. */
    private static final int SAMPLE = Integer.getInteger("ppib.sample", 10);

    private static final int INPUTS = 16;

    @TempDir
    Path folder;

    private record Row(Kind kind, boolean certified, double parityError, double gap, int symbols) {}

    @Test
    void nearlyEveryRandomProblemIsCertifiedAndEveryOneIsPrivate() throws IOException {
        List<Row> rows = LongStream.rangeClosed(10_001, 10_000 + PROBLEMS)
                .parallel()
                .mapToObj(seed -> solve(RandomProblems.draw(seed, 200, 2, 1e3)))
                .toList();

        Markdown page = new Markdown()
                .paragraph("# Certified random problems")
                .paragraph("Written by `mvn -Pdeep test -Dtest=CertifiedReportTest -Dppib.reports=reports`.")
                .paragraph("""
                        Seeded two-class problems with 2 to 200 inputs, 2 to 6 secrets and β log-uniform in 1 to 1,000,
                        solved with the default settings. A problem is certified when the independent checker proves a gap
                        of at most 1e-6, and private when no P(u|s) is further than 1e-12 from P(u).
                        """)
                .header(List.of(
                        "joint",
                        "problems",
                        "private",
                        "certified",
                        "not constant",
                        "most symbols",
                        "largest gap",
                        "largest parity error"));
        for (Kind kind : Kind.values()) {
            String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            page.row(summary(name, rows.stream().filter(row -> row.kind == kind).toList()));
        }
        page.row(summary("**all**", rows));
        addRelaxed(page);
        addClasses(page);
        page.save("certified.md");

        assertThat(rows).allMatch(row -> row.parityError <= 1e-12);
        assertThat(rows.stream().filter(Row::certified).count()).isGreaterThanOrEqualTo(995);
    }

    private static void addRelaxed(Markdown page) {
        page.paragraph("## Relaxed privacy")
                .paragraph("""
                        The first 500 of the same problems under each flag, with ε log-uniform in 1e-6 to 1 and R uniform in 0 to 1.
                        The limit binds where the objective is over 1e-5 above that without privacy. The excess is in nats for a
                        budget, and in P(u|s) for a ratio.
                        """)
                .header(List.of("flag", "problems", "certified", "limit binds", "largest gap", "largest excess"));
        for (boolean budget : new boolean[] {true, false}) {
            List<RelaxedRow> rows = LongStream.rangeClosed(10_001, 10_500)
                    .parallel()
                    .mapToObj(seed -> solveRelaxed(RandomProblems.draw(seed, 200, 2, 1e3), budget))
                    .toList();
            long certified = rows.stream().filter(RelaxedRow::certified).count();
            double excess = rows.stream().mapToDouble(RelaxedRow::excess).max().orElseThrow();
            page.row(List.of(
                    budget ? "`--leakage`" : "`--ratio`",
                    rows.size(),
                    certified,
                    rows.stream().filter(RelaxedRow::binds).count(),
                    brief(rows.stream().mapToDouble(RelaxedRow::gap).max().orElseThrow()),
                    brief(excess)));
            assertThat(excess).isLessThanOrEqualTo(1e-12);
            assertThat(certified).isGreaterThanOrEqualTo(495);
        }
    }

    private record RelaxedRow(boolean certified, boolean binds, double gap, double excess) {}

    private static RelaxedRow solveRelaxed(Problem problem, boolean budget) {
        double draw = new SplittableRandom(-problem.seed()).nextDouble();
        Privacy privacy = budget ? Privacy.leakage(Math.pow(1e-6, draw)) : Privacy.ratio(draw);
        Goal goal = Goal.beta(problem.beta());
        Solution solution =
                Solver.solve(problem.joint(), goal, Settings.defaults().withPrivacy(privacy));
        Solution free = Solver.solve(problem.joint(), goal, Settings.defaults().withoutPrivacy());
        return new RelaxedRow(
                solution.status() == Status.CERTIFIED_OPTIMAL,
                solution.figures().objective(problem.beta()) > free.figures().objective(problem.beta()) + 1e-5,
                solution.gap().orElseThrow(),
                privacy.excess(problem.joint(), solution.mechanism(), solution.figures()));
    }

    private void addClasses(Markdown page) throws IOException {
        page.paragraph("## Two to twelve classes")
                .paragraph("""
                        A small sample: %d problems for each number of classes, of the same five kinds in turn, with %d to %d
                        inputs and β log-uniform in 3 to 100. The time is that of the solve and
                        its check, on %d cores in a warm JVM. The size is that of the mechanism file. More inputs need more cells.
                        """.formatted(
                                SAMPLE, INPUTS / 2, INPUTS, Runtime.getRuntime().availableProcessors()))
                .header(List.of(
                        "classes",
                        "certified",
                        "by boxes",
                        "not constant",
                        "largest gap",
                        "median s",
                        "most s",
                        "median MB",
                        "most MB"));
        for (int classes = 2; classes <= 12; classes++) {
            List<Solution> solutions = new ArrayList<>();
            double[] seconds = new double[SAMPLE];
            double[] megabytes = new double[SAMPLE];
            for (int i = 0; i < SAMPLE; i++) {
                Problem problem = sampled(i, classes);
                long start = System.nanoTime();
                Solution solution = Solver.solve(problem.joint(), Goal.beta(problem.beta()));
                seconds[i] = (System.nanoTime() - start) / 1e9;
                megabytes[i] = fileSize(problem, solution) / 1e6;
                solutions.add(solution);
                assertThat(solution.figures().parityError()).isLessThanOrEqualTo(1e-12);
            }
            long certified = solutions.stream()
                    .filter(s -> s.status() == Status.CERTIFIED_OPTIMAL)
                    .count();
            assertThat(classes > 7 || certified == SAMPLE)
                    .as("all certified with %d classes", classes)
                    .isTrue();
            List<Object> row = new ArrayList<>(List.of(
                    classes,
                    certified + " of " + SAMPLE,
                    solutions.stream()
                            .filter(s -> s.certificate()
                                    .filter(Certificate::hasBoxes)
                                    .isPresent())
                            .count(),
                    solutions.stream().filter(s -> s.mechanism().symbols() > 1).count(),
                    brief(solutions.stream()
                            .mapToDouble(s -> s.gap().orElseThrow())
                            .max()
                            .orElseThrow())));
            row.addAll(medianAndMost(seconds));
            row.addAll(medianAndMost(megabytes));
            page.row(row);
        }
    }

    /** Returns the first problem of this place's kind that has the stated shape and β. */
    private static Problem sampled(int place, int classes) {
        for (long seed = 1000L * place + place % Kind.values().length; ; seed += Kind.values().length) {
            Problem problem = RandomProblems.draw(seed, INPUTS, classes, 100);
            if (problem.joint().inputs() >= INPUTS / 2 && problem.beta() >= 3) {
                return problem;
            }
        }
    }

    private int fileSize(Problem problem, Solution solution) throws IOException {
        Path file = folder.resolve("problem.json");
        new ObjectMapper()
                .writeValue(file.toFile(), Map.of("joint", problem.joint().toArray()));
        StringWriter text = new StringWriter();
        MechanismFile.write(text, solution, Dataset.read(file));
        return text.getBuffer().length();
    }

    private static List<String> medianAndMost(double[] values) {
        Arrays.sort(values);
        double median = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
        return List.of(
                String.format(Locale.ROOT, "%.2f", median),
                String.format(Locale.ROOT, "%.2f", values[values.length - 1]));
    }

    private static Row solve(Problem problem) {
        Solution solution = Solver.solve(problem.joint(), Goal.beta(problem.beta()));
        return new Row(
                problem.kind(),
                solution.status() == Status.CERTIFIED_OPTIMAL,
                solution.figures().parityError(),
                solution.gap().orElseThrow(),
                solution.mechanism().symbols());
    }

    private static List<Object> summary(String name, List<Row> rows) {
        return List.of(
                name,
                rows.size(),
                rows.stream().filter(row -> row.parityError <= 1e-12).count(),
                rows.stream().filter(Row::certified).count(),
                rows.stream().filter(row -> row.symbols > 1).count(),
                rows.stream().mapToInt(Row::symbols).max().orElseThrow(),
                brief(rows.stream().mapToDouble(Row::gap).max().orElseThrow()),
                brief(rows.stream().mapToDouble(Row::parityError).max().orElseThrow()));
    }

    private static String brief(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}
