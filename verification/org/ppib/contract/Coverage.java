package org.ppib.contract;

import java.util.Set;
import net.jqwik.api.statistics.Statistics;
import org.ppib.audit.Verdict;

/** Fails a property that passed without having been put to the test. jqwik runs these checks after the last try. */
final class Coverage {
    private static final double LEAST_DECIDED_PERCENT = 60;
    private static final double LEAST_REGIME_PERCENT = 2;

    private Coverage() {}

    /** Most runs must earn the wanted verdict, rather than not-applicable or inconclusive. */
    static void requireMostly(Verdict wanted, Verdict verdict) {
        require("the verdict is " + wanted.id(), verdict == wanted, LEAST_DECIDED_PERCENT);
    }

    /** Each promised regime must be reached by runs on which the claim was decided. */
    static void requireRegimes(Set<Regime> promised, Set<Regime> reached, Verdict verdict) {
        for (Regime regime : promised) {
            require(
                    "the claim holds in the regime \"" + regime + "\"",
                    verdict == Verdict.HOLDS && reached.contains(regime),
                    LEAST_REGIME_PERCENT);
        }
    }

    private static void require(String what, boolean seen, double least) {
        Statistics.label(what)
                .collect(seen)
                .coverage(coverage -> coverage.check(true).percentage(percent -> {
                    if (percent < least) {
                        throw new AssertionError("coverage: " + what + " in only " + Math.round(percent)
                                + "% of the runs, and " + Math.round(least) + "% are needed");
                    }
                }));
    }
}
