package org.ppib.solve;

import org.ppib.kernel.Admm;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;

/** The paper's method: chooses parameters and starts, runs Algorithm 1, and makes its last iterate private. */
final class AdmmDriver {
    private AdmmDriver() {}

    /** Solves for a β above 1 or a positive rate. Every letter must have positive probability. */
    static Outcome solve(JointDistribution joint, Goal goal, Settings settings, Deadline deadline) {
        AdmmSettings options = settings.admm();
        Splitting splitting = new Splitting(joint, settings, options, deadline, Admm::step);
        SplittingDescent descent;
        if (options.isProven()) {
            descent = new ProvenRuns(splitting);
        } else {
            descent = PlainRun.suits(options) ? new PlainRun(splitting) : new TunedRuns(splitting);
        }
        return splitting.solve(goal, descent);
    }
}
