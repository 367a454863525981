package org.ppib.audit.diagnose;

import java.util.Arrays;
import java.util.Objects;
import org.ppib.audit.Claim;
import org.ppib.audit.RuleAudit;
import org.ppib.audit.UpdateResidual;
import org.ppib.audit.UpdateRule;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;

/**
 * Tells a damped z-update from an early stop. Both stop short, but only the damped one lies on the straight line to its
 * subproblem's solution.
 */
final class DampedStep {
    /** The longest way that is tried, in units of the step taken. */
    private static final double LONGEST = 100;

    /** Each round keeps two thirds of the interval, so this many end at rounding level. */
    private static final int ROUNDS = 100;

    /** Going further helps any descent a little. Only a solution divides the residual by this. */
    private static final double GAIN = 1e6;

    private final Hypothesis run;
    private final Iterate from;
    private final Iterate to;

    private DampedStep(Hypothesis run) {
        this.run = run;
        from = Objects.requireNonNull(run.excerpt.iterates.get(run.excerpt.violation - 1));
        to = Objects.requireNonNull(run.excerpt.iterates.get(run.excerpt.violation));
    }

    /** Returns whether the first faulty step, made longer, solves the z-subproblem. */
    static boolean explains(Hypothesis run) {
        return run.excerpt.iterates.containsKey(run.excerpt.violation - 1) && new DampedStep(run).leadsToASolution();
    }

    private boolean leadsToASolution() {
        double[] before = from.z();
        double[] after = to.z();
        double toFloor = LONGEST;
        for (int i = 0; i < after.length; i++) {
            double fall = before[i] - after[i];
            toFloor = fall > Excerpt.ON_FLOOR ? Math.min(toFloor, (before[i] - run.floor) / fall) : toFloor;
        }
        double low = 1;
        double high = toFloor;
        for (int round = 0; round < ROUNDS; round++) {
            double third = (high - low) / 3;
            if (residual(low + third) < residual(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        // The residual drops as an entry meets the floor, so the search can miss a solution there.
        return GAIN * Math.min(residual(low), residual(toFloor)) < residual(1);
    }

    private double residual(double way) {
        double[] before = from.z();
        double[] z = to.z();
        Arrays.setAll(z, i -> before[i] + way * (z[i] - before[i]));
        AdmmParameters parameters = run.excerpt.parameters;
        RuleAudit audit =
                new RuleAudit(run.problem, parameters, UpdateRule.of(parameters), run.excerpt.symbols, run.precision);
        audit.start(0, from);
        audit.step(1, Iterate.of(to.x(), z, to.lambda()));
        return audit.residuals().stream()
                .filter(found -> found.claim() == Claim.Z_OPTIMALITY)
                .mapToDouble(UpdateResidual::size)
                .sum();
    }
}
