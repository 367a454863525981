package org.ppib.audit;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.Evidence.Grade;

/** The comparisons made for one claim in one run: the tightest, the first miss, and how many rounding blinded. */
final class ClaimTally {
    /** A comparison is blind when its allowance is above this share of its sides and of the objective's scale. */
    private static final double BLIND_SHARE = 0.01;

    /** Sides past this count as overflowed, so that the difference of two is finite. */
    private static final double HUGE = 1e300;

    /** One run's tally for each claim. */
    static final class ByClaim {
        private final Map<Claim, ClaimTally> tallies = new EnumMap<>(Claim.class);

        /** The scale is the size of the objective, against which an allowance is small or large. */
        ByClaim(long run, double scale) {
            for (Claim claim : Claim.values()) {
                tallies.put(claim, new ClaimTally(run, scale));
            }
        }

        ClaimTally of(Claim claim) {
            return Objects.requireNonNull(tallies.get(claim));
        }

        boolean violatesDefinition() {
            for (Claim claim : Claim.DEFINING) {
                if (of(claim).violation != null) {
                    return true;
                }
            }
            return false;
        }
    }

    private final long run;
    private final double scale;
    private long checks;

    /** For each statement of the claim, its blind comparisons less its sharp ones. */
    private final Map<String, long[]> blindness = new HashMap<>();

    private boolean overflowed;
    private boolean unchangedMet;
    private boolean unchangedMissed;
    private @Nullable Comparison tightest;
    private @Nullable Comparison violation;

    ClaimTally(long run, double scale) {
        this.run = run;
        this.scale = scale;
    }

    void check(long step, String statement, ValueWithError left, ValueWithError right) {
        check(step, statement, left.value(), right.value(), left.error() + right.error());
    }

    void check(long step, String statement, double left, double right, double allowance) {
        double size = Math.max(Math.abs(left), Math.abs(right));
        if (!(size + allowance < HUGE)) {
            overflowed = true;
            return;
        }
        boolean blind = allowance > BLIND_SHARE * Math.max(size, scale);
        blindness.computeIfAbsent(statement, unused -> new long[1])[0] += blind ? 1 : -1;
        record(step, statement, left, right, allowance, left - right > allowance);
    }

    /** Records a miss that no allowance can excuse. */
    void fail(long step, String statement, double left, double right) {
        record(step, statement, left, right, 0, true);
    }

    private void record(long step, String statement, double left, double right, double allowance, boolean missed) {
        checks++;
        if (tightest == null || right - left < tightest.margin()) {
            tightest = new Comparison(run, step, statement, left, right, allowance);
        }
        if (missed && violation == null) {
            violation = new Comparison(run, step, statement, left, right, allowance);
        }
    }

    /** Notes that a step could not be checked, so that the claim cannot hold. */
    void overflow() {
        overflowed = true;
    }

    /** Notes whether leaving the block unchanged would have met the bound at a step. It is asked until it would not. */
    void compareUnchanged(BooleanSupplier meets) {
        if (!unchangedMissed) {
            unchangedMet = meets.getAsBoolean();
            unchangedMissed = !unchangedMet;
        }
    }

    Evidence evidence() {
        if (violation != null) {
            return graded(Grade.VIOLATED, "");
        }
        if (overflowed) {
            return graded(
                    Grade.UNDECIDED, "some steps could not be checked, as their numbers overflow or are not finite");
        }
        if (checks == 0) {
            return graded(Grade.UNTRIED, "the run is too short");
        }
        // A sharp statement must not vouch for a blind one of the same claim.
        if (blindness.values().stream().anyMatch(excess -> excess[0] > 0)) {
            return graded(
                    Grade.UNDECIDED, "at most steps the rounding allowance is so large that it would hide a fault");
        }
        if (unchangedMet) {
            return graded(Grade.UNDECIDED, "leaving the block unchanged would also have met the bound at every step");
        }
        return graded(Grade.HOLDS, "");
    }

    private Evidence graded(Grade grade, String reason) {
        return new Evidence(grade, run, reason, OptionalDouble.empty(), checks, tightest, violation);
    }
}
