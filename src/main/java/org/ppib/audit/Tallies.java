package org.ppib.audit;

import java.util.EnumMap;
import java.util.Map;

/** One run's tally for each claim. */
final class Tallies {
    private final Map<Claim, Tally> tallies = new EnumMap<>(Claim.class);
    private final long run;
    private final double scale;

    /** The scale is the size of the objective, against which an allowance is small or large. */
    Tallies(long run, double scale) {
        this.run = run;
        this.scale = scale;
    }

    Tally of(Claim claim) {
        Tally tally = tallies.get(claim);
        if (tally == null) {
            tally = new Tally(run, scale);
            tallies.put(claim, tally);
        }
        return tally;
    }
}
