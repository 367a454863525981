package org.ppib.solve.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ppib.model.Goal;
import org.ppib.publish.Markdown;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;
import org.ppib.solve.exact.RandomProblems.Kind;
import org.ppib.solve.exact.RandomProblems.Problem;

/** Counts how many random problems the exact solver certifies, and writes reports/certified.md. */
@Tag("deep")
class CertifiedReportTest {
    private static final int PROBLEMS = 1000;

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
        page.row(summary("**all**", rows)).save("certified.md");

        assertThat(rows).allMatch(row -> row.parityError <= 1e-12);
        assertThat(rows.stream().filter(Row::certified).count()).isGreaterThanOrEqualTo(995);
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
