package org.ppib.audit.diagnose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.ppib.audit.Claim;
import org.ppib.audit.UpdateResidual;
import org.ppib.audit.diagnose.Cause.Fitted;
import org.ppib.model.ErrorSchedule;

/**
 * An inner solver that stops early. Some schedule of errors covers any fault, so the run must also give evidence of such
 * a solver: it misses at successive steps, lowers its objective and its residual, and stops short on its way.
 */
final class InexactFit {
    /** A residual counts as tiny below this share of the largest that leaving its block unchanged would give. */
    private static final double TINY = 1e-3;

    /** Below this share, a block has been solved to so many digits that its formula is right to as many. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A descent ends along its slowest directions, which at most steps also make up most of its way. */
    private static final double LEAST_COSINE = 0.8;

    /** A damped update leaves at least this share of its residual, the same at each step to within the factor. */
    private static final double DAMPED = 0.005;

    private static final double SAME_SHARE = 1.05;

    /** The steps that were not kept may have larger residuals than those that were. */
    private static final double MARGIN_FOR_GAPS = 2;

    private InexactFit() {}

    /** Returns the schedule that fits together with the other causes, if one does. */
    static Optional<Fitted> of(Hypothesis header, List<Fitted> others) {
        Hypothesis rest = header.under(others);
        if (!isPossible(rest)) {
            return Optional.empty();
        }
        List<List<UpdateResidual>> blocks = blocks(rest);
        if (blocks.stream().noneMatch(InexactFit::missesTwiceRunning)
                || !stopsShort(rest, Block.X, blocks.get(0))
                || !stopsShort(rest, Block.Z, blocks.get(1))) {
            return Optional.empty();
        }
        double largest = blocks.stream()
                .flatMap(List::stream)
                .mapToDouble(UpdateResidual::size)
                .reduce(0, Math::max);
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
                causes.add(declaring(new ErrorSchedule(scale, power), largest));
                if (header.under(causes).holds()) {
                    return Optional.of(causes.get(others.size()));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns whether nothing in a run speaks against an early stop. */
    static boolean isPossible(Hypothesis run) {
        if (!run.excerpt.isFinite() || !run.meetsDualUpdate()) {
            return false;
        }
        List<List<UpdateResidual>> blocks = blocks(run);
        return blocks.stream().allMatch(InexactFit::descends)
                && !sticksToTheFloor(run, blocks.get(1))
                && DoubleStream.concat(
                                Arrays.stream(cosines(run, Block.X, blocks.get(0), TINY)),
                                Arrays.stream(cosines(run, Block.Z, blocks.get(1), TINY)))
                        .allMatch(cosine -> cosine > 0);
    }

    /**
     * A damped update stops short too, but always by the same share, where a solver's share depends on the subproblem.
     * Of several runs only the middle half of the shares counts, as floors and allowed errors disturb some.
     */
    static boolean isDamped(List<Hypothesis> runs) {
        double[] shares = runs.stream()
                .flatMap(run -> blocks(run).stream())
                .flatMap(List::stream)
                .filter(UpdateResidual::misses)
                .mapToDouble(residual -> residual.size() / residual.unchanged().getAsDouble())
                .sorted()
                .toArray();
        int first = runs.size() > 1 ? shares.length / 4 : 0;
        return shares.length > 0
                && shares[first] > DAMPED
                && shares[shares.length - 1 - first] < SAME_SHARE * shares[first];
    }

    private static List<List<UpdateResidual>> blocks(Hypothesis run) {
        List<UpdateResidual> all = run.auditAll().residuals();
        return Stream.of(Claim.X_OPTIMALITY, Claim.Z_OPTIMALITY)
                .map(claim -> all.stream()
                        .filter(residual -> residual.claim() == claim)
                        .toList())
                .toList();
    }

    /**
     * What a descent leaves of its gradient still points along the step that it took. The residual of a wrong formula
     * is the difference of two terms, and points anywhere.
     */
    private static boolean stopsShort(Hypothesis run, Block block, List<UpdateResidual> residuals) {
        double[] cosines = cosines(run, block, residuals, NEGLIGIBLE);
        return 2
                        * Arrays.stream(cosines)
                                .filter(cosine -> cosine > LEAST_COSINE)
                                .count()
                >= cosines.length;
    }

    /** Of the angle between the residual and the way back, at each miss above a share of the largest to be removed. */
    private static double[] cosines(Hypothesis run, Block block, List<UpdateResidual> residuals, double share) {
        double least = share * largestUnchanged(residuals);
        return residuals.stream()
                .filter(residual -> residual.misses() && residual.size() > least)
                .mapToDouble(residual -> MathArrays.cosAngle(
                        residual.entries().get(),
                        MathArrays.ebeSubtract(
                                block.of(Objects.requireNonNull(run.excerpt.iterates.get(residual.step() - 1))),
                                block.of(Objects.requireNonNull(run.excerpt.iterates.get(residual.step()))))))
                .toArray();
    }

    private static double largestUnchanged(List<UpdateResidual> block) {
        return block.stream().mapToDouble(r -> r.unchanged().getAsDouble()).reduce(0, Math::max);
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
        double largest = largestUnchanged(block);
        return block.stream()
                .noneMatch(residual -> residual.misses()
                        && residual.size() > TINY * largest
                        && (residual.rose()
                                || residual.size() >= residual.unchanged().getAsDouble()));
    }

    private static Fitted declaring(ErrorSchedule schedule, double largest) {
        String message = String.format(Locale.ROOT, "an inner solver stops early, with residuals up to %.1e.", largest)
                + " A small fault can look the same: solve more exactly, and see that they fall. Or use"
                + " Diagnoser.withInnerTolerance, or declare \"errors\": {\"scale\": " + Causes.number(schedule.scale())
                + ", \"power\": " + Causes.number(schedule.power()) + "} in the header";
        return new Fitted(Cause.of("inexact", "errors", message, tried -> tried.errors = schedule), List.of());
    }
}
