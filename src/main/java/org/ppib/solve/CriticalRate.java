package org.ppib.solve;

import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;

/**
 * Brackets R*, the least rate that reaches J*.
 *
 * <p>The linear programme is blind to rate, so among tied solutions it may return a wasteful one. The optimum at a large
 * β breaks the ties, and its certificate gives R* ≥ bound(β) + βJ* for every β.
 */
final class CriticalRate {
    /** The bracket counts as closed at twice the gap of the searches, which leaves room for the checker's rounding. */
    private static final double SEARCH_GAP = 1e-6;

    /** A mechanism this close to the programme's utility reaches it, to the programme's accuracy. */
    private static final double SAME_UTILITY = 1e-12;

    private static final double[] BETAS = {1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    private static final double WORK = 2e9;

    private final boolean limitProved;
    private Channel channel;
    private double lowerBound;

    CriticalRate(
            JointDistribution joint, Atoms atoms, UtilityLimit.Result limit, Settings settings, Deadline deadline) {
        channel = limit.channel();
        double utility = channel.utility;
        limitProved = limit.bound() - utility <= settings.gap();
        // Without a secret J* is I(X;Y), which needs P(Y|x) in full: the atoms themselves are the cheapest way.
        lowerBound = atoms.basis.rank == 0 && limitProved
                ? Math.min(channel.rate, Information.entropy(atoms.weight))
                : utility;
        Budget budget = new Budget(WORK, deadline);
        GlobalSearch.Result result = null;
        for (int i = 0; i < BETAS.length && limitProved && !isLeast() && !budget.exhausted(); i++) {
            GlobalSearch search = new GlobalSearch(atoms, BETAS[i], SEARCH_GAP, settings, budget);
            result = result == null ? search.cold() : search.near(result);
            if (result.channel().utility >= utility - SAME_UTILITY
                    && result.channel().rate < channel.rate - SEARCH_GAP) {
                channel = result.channel();
            }
            double bound = CertificateChecker.lowerBound(joint, result.certificate());
            lowerBound = Math.max(lowerBound, bound + BETAS[i] * (utility - 1e-14));
        }
    }

    private boolean isLeast() {
        return limitProved && channel.rate - lowerBound <= 2 * SEARCH_GAP;
    }

    Channel channel() {
        return channel;
    }

    double lowerBound() {
        return Math.min(lowerBound, channel.rate);
    }

    String note() {
        if (!limitProved) {
            return "The utility is not proved to be J*, so the rate says nothing certain about the critical rate R*.";
        }
        return isLeast()
                ? "The rate is the critical rate R*: no mechanism reaches this utility with 2e-6 nats less."
                : "The rate is an upper bound on the critical rate R*: it was not proved least.";
    }
}
