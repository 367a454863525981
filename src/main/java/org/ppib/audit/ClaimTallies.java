package org.ppib.audit;

import java.util.EnumMap;
import java.util.Map;

/** One run's tally for each claim. */
final class ClaimTallies {
    private final Map<Claim, ClaimTally> tallies = new EnumMap<>(Claim.class);
    private final long run;
    private final double scale;

    /** The scale is the size of the objective, against which an allowance is small or large. */
    ClaimTallies(long run, double scale) {
        this.run = run;
        this.scale = scale;
    }

    ClaimTally of(Claim claim) {
        ClaimTally tally = tallies.get(claim);
        if (tally == null) {
            tally = new ClaimTally(run, scale);
            tallies.put(claim, tally);
        }
        return tally;
    }
}
