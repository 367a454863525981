package org.ppib.audit.diagnose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ppib.audit.Claim;
import org.ppib.audit.UpdateResidual;
import org.ppib.audit.diagnose.Cause.Fitted;
import org.ppib.model.ErrorSchedule;

/**
 * An inner solver that stops early. Some schedule of errors covers any small fault, so the run must also behave as such
 * a solver does: it misses at successive steps, and lowers both its objective and its residual whenever its miss is
 * not tiny.
 */
final class InexactFit {
    /** A residual counts as tiny below this share of the largest that leaving its block unchanged would give. */
    private static final double TINY = 1e-3;

    /** The steps that were not kept may have larger residuals than those that were. */
    private static final double MARGIN_FOR_GAPS = 2;

    private InexactFit() {}

    /** Returns the schedule that fits together with the other causes, if one does. */
    static Optional<Fitted> of(Hypothesis header, List<Fitted> others) {
        Hypothesis rest = header.under(others);
        if (!rest.meetsDualUpdate()) {
            return Optional.empty();
        }
        List<UpdateResidual> all = rest.auditAll().residuals();
        List<List<UpdateResidual>> blocks = List.of(Claim.X_OPTIMALITY, Claim.Z_OPTIMALITY).stream()
                .map(claim -> all.stream()
                        .filter(residual -> residual.claim() == claim)
                        .toList())
                .toList();
        if (blocks.stream().noneMatch(InexactFit::missesTwiceRunning)
                || !blocks.stream().allMatch(InexactFit::descends)
                || sticksToTheFloor(rest, blocks.get(1))) {
            return Optional.empty();
        }
        for (double power : new double[] {1, 0.51, 2}) {
            double least = blocks.stream()
                    .flatMap(List::stream)
                    .mapToDouble(residual -> residual.size() * Math.pow((double) residual.step(), power))
                    .reduce(0, Math::max);
            if (least < Double.MAX_VALUE / 4) {
                double scale = new BigDecimal(
                                header.excerpt.isWhole() ? least : MARGIN_FOR_GAPS * least,
                                new MathContext(2, RoundingMode.UP))
                        .doubleValue();
                List<Fitted> causes = new ArrayList<>(others);
                causes.add(declaring(new ErrorSchedule(scale, power)));
                if (header.under(causes).holds()) {
                    return Optional.of(causes.get(others.size()));
                }
            }
        }
        return Optional.empty();
    }

    /** Any step of a solver lifts an entry that the gradient pulls off the floor. A wrong projection may not. */
    private static boolean sticksToTheFloor(Hypothesis run, List<UpdateResidual> block) {
        return IntStream.range(1, block.size())
                .anyMatch(i -> heldDown(run, block.get(i - 1)).intersects(heldDown(run, block.get(i))));
    }

    /** Returns the entries on the floor that the gradient clearly pulls up. */
    static BitSet heldDown(Hypothesis run, UpdateResidual residual) {
        double[] z = Objects.requireNonNull(run.excerpt.iterates.get(residual.step()))
                .z();
        double[] entries = residual.entries().get();
        double clear = residual.bound() + TINY * residual.unchanged().getAsDouble();
        BitSet held = new BitSet();
        for (int i = 0; i < z.length; i++) {
            held.set(i, z[i] < run.floor + Excerpt.ON_FLOOR && -entries[i] > clear);
        }
        return held;
    }

    private static boolean missesTwiceRunning(List<UpdateResidual> block) {
        return IntStream.range(1, block.size())
                .anyMatch(i -> block.get(i - 1).misses() && block.get(i).misses());
    }

    static boolean descends(List<UpdateResidual> block) {
        double largest =
                block.stream().mapToDouble(r -> r.unchanged().getAsDouble()).reduce(0, Math::max);
        return block.stream()
                .noneMatch(residual -> residual.misses()
                        && residual.size() > TINY * largest
                        && (residual.rose()
                                || residual.size() >= residual.unchanged().getAsDouble()));
    }

    private static Fitted declaring(ErrorSchedule schedule) {
        String message = "the run fits if its header has \"errors\": {\"scale\": " + Causes.number(schedule.scale())
                + ", \"power\": " + Causes.number(schedule.power()) + "}, as when an inner solver stops early."
                + " A small fault can look the same: solve more exactly, and see that the scale falls";
        return new Fitted(Cause.of("inexact", "errors", message, tried -> tried.errors = schedule), List.of());
    }
}
