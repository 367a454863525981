package org.ppib.audit.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.ppib.audit.Precision;
import org.ppib.audit.PrecisionDetector;
import org.ppib.audit.RuleAudit;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** A run's header and three stretches of its iterates: the start, the end, and that of the first violation. */
final class Excerpt {
    /** A stretch holds about this many numbers: 400 kB, or a thousand iterates of the paper's example. */
    private static final int STRETCH_NUMBERS = 50_000;

    /** What keeping an iterate costs beyond its entries, in numbers. */
    private static final int OVERHEAD = 30;

    /** Unknowns are fitted on the steps from this many before the first violation to this many after. */
    private static final int REACH = 3;

    /** Enough for single precision. */
    static final double ON_FLOOR = 1e-7;

    final JointDistribution joint;
    final AdmmParameters parameters;
    /** By the key that was meant. */
    final Map<String, Cause> misspellings = new TreeMap<>();
    /** By k. */
    final NavigableMap<Long, Iterate> iterates = new TreeMap<>();

    int symbols;
    /** The step at which the first violation was found, or −1. */
    long violation = -1;

    private long stretch;
    private long count;
    private boolean reachedZero;

    Excerpt(JointDistribution joint, AdmmParameters parameters) {
        this.joint = joint;
        this.parameters = parameters;
    }

    void add(Iterate iterate) {
        if (count == 0) {
            symbols = iterate.x().length;
            long numbers = OVERHEAD + symbols * (2L + joint.inputs() + joint.secrets());
            stretch = Math.max(2 * REACH + 1, STRETCH_NUMBERS / numbers);
        }
        // The logarithm of zero excuses any residual, and inner solvers break down there, whatever sent the run to it.
        reachedZero |= violation >= 0 && count > violation + 1 && (hasZero(iterate.x()) || hasZero(iterate.z()));
        if (reachedZero) {
            return;
        }
        long leaving = count - stretch;
        if (leaving >= stretch && (violation < 0 || leaving > violation + REACH || leaving < violation - REACH)) {
            iterates.remove(leaving);
        }
        iterates.put(count++, iterate);
    }

    /** Adds an iterate of a run that is in memory anyway, and drops none. */
    void keep(Iterate iterate) {
        symbols = iterate.x().length;
        iterates.put(count++, iterate);
    }

    private static boolean hasZero(double[] entries) {
        return Arrays.stream(entries).anyMatch(entry -> Math.abs(entry) < ON_FLOOR);
    }

    /** Says which steps were kept, unless all were. */
    String part() {
        return (isWhole() ? "" : ", from its start, its end and the steps around the first violation")
                + (reachedZero ? ", before an entry falls to zero at step " + count : "");
    }

    void markViolation() {
        violation = count - 1;
    }

    boolean isWhole() {
        return iterates.size() == count;
    }

    /** On a vertex the z-update gives only inequalities, which wrong causes meet as well as the right one. */
    boolean staysOnVertices() {
        double floor = parameters.floor();
        return iterates.tailMap(1L).values().stream()
                .allMatch(iterate -> Arrays.stream(iterate.z())
                                .filter(entry -> Math.abs(entry - floor) > ON_FLOOR)
                                .count()
                        == joint.inputs());
    }

    boolean isFinite() {
        return iterates.values().stream().allMatch(RuleAudit::isFinite);
    }

    NavigableMap<Long, Iterate> aroundViolation() {
        return iterates.subMap(violation - REACH, true, violation + REACH, true);
    }

    /** Returns the precision that these blocks show after the start. */
    Precision precision(List<Function<Iterate, double[]>> blocks) {
        PrecisionDetector detector = new PrecisionDetector();
        Iterate before = iterates.firstEntry().getValue();
        for (Iterate after : iterates.tailMap(1L).values()) {
            for (Function<Iterate, double[]> block : blocks) {
                detector.observe(block.apply(before), block.apply(after));
            }
            before = after;
        }
        return detector.precision();
    }
}
