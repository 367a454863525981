package org.ppib.audit.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Claim;
import org.ppib.audit.Comparison;
import org.ppib.audit.RuleAudit;
import org.ppib.audit.UpdateResidual;
import org.ppib.model.Iterate;

/** Finds where a run first departs from the defining claims. */
final class Locator {
    private Locator() {}

    static List<ResidualLocation> locate(Hypothesis header, AuditReport report, long run) {
        Excerpt excerpt = header.excerpt;
        List<ResidualLocation> locations = new ArrayList<>();
        report.finding(Claim.DOMAIN)
                .violation()
                .filter(first -> first.run() == run && first.step() <= excerpt.violation)
                .ifPresent(first -> locations.add(outsideDomain(excerpt, first)));
        for (UpdateResidual residual :
                header.auditAroundViolation().orElseThrow().residuals()) {
            if (residual.step() == excerpt.violation
                    && Double.isFinite(residual.size())
                    && (residual.misses() || residual.rose())) {
                double[] entries = residual.entries().get();
                int worst = largest(entries.length, i -> Math.abs(entries[i]));
                String block = residual.claim() == Claim.DUAL_UPDATE
                        ? "lambda"
                        : residual.claim().id().substring(0, 1);
                String what = (residual.rose() ? "the block raises its own objective, and " : "")
                        + "the residual is largest here, at %.2e";
                locations.add(
                        ResidualLocation.of(block, residual.step(), worst, excerpt.symbols, what, entries[worst]));
            }
        }
        return locations;
    }

    private static ResidualLocation outsideDomain(Excerpt excerpt, Comparison first) {
        Iterate iterate = excerpt.iterates.floorEntry(first.step()).getValue();
        int symbols = excerpt.symbols;
        List<String> names = List.of("x", "z", "lambda");
        List<double[]> blocks = List.of(iterate.x(), iterate.z(), iterate.lambda());
        if (!RuleAudit.isFinite(iterate)) {
            int block = largest(
                    3, b -> Arrays.stream(blocks.get(b)).map(Math::abs).max().orElseThrow());
            double[] entries = blocks.get(block);
            int worst = largest(entries.length, i -> Math.abs(entries[i]));
            return ResidualLocation.of(
                    names.get(block), first.step(), worst, symbols, "the entry is not finite, or huge", 0);
        }
        int block = first.statement().contains("of x") ? 0 : 1;
        double[] entries = blocks.get(block);
        if (first.statement().startsWith("floor")) {
            int worst = largest(entries.length, i -> -entries[i]);
            return ResidualLocation.of(
                    names.get(block), first.step(), worst, symbols, "%s is below the floor", entries[worst]);
        }
        IntToDoubleFunction sum = column ->
                Arrays.stream(entries, column * symbols, (column + 1) * symbols).sum();
        int worst = largest(entries.length / symbols, column -> Math.abs(sum.applyAsDouble(column) - 1));
        return ResidualLocation.of(
                names.get(block),
                first.step(),
                worst * symbols,
                symbols,
                "the column from here sums to %s",
                sum.applyAsDouble(worst));
    }

    /** NaN counts as the largest. */
    private static int largest(int count, IntToDoubleFunction size) {
        return IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(size::applyAsDouble))
                .orElseThrow();
    }
}
