package org.ppib.faults;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.hipparchus.util.MathArrays;
import org.ppib.audit.Claim;
import org.ppib.audit.Finding;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.Scenario;
import org.ppib.contract.Scenarios;
import org.ppib.contract.Trial;
import org.ppib.model.Iterate;

/**
 * How often the auditor caught an implementation.
 *
 * @param caught the runs in which any claim was violated
 * @param missed the other runs that declared no errors, and in which x or z differed from the sound run's
 * @param byClaim the runs in which each claim was violated
 * @param blamed the claims violated in any run. Without a floor only the first faulty step counts: a fault can then
 *     drive the run to the boundary, where projected gradient truly fails in the other updates too.
 */
record Catches(long caught, long missed, Map<Claim, Long> byClaim, Set<Claim> blamed) {
    /** The auditor allows an entry about 2e-13 at each of up to 30 steps. A change above this is no rounding. */
    static final double VISIBLE = 1e-10;

    /** Returns the first scenarios of a fixed sequence from the contract's own generator. */
    static List<Scenario> scenarios(int count) {
        JqwikSession.start();
        try {
            return Scenarios.standard().shortRuns().generator(1000).stream(new Random(1))
                    .limit(count)
                    .map(Shrinkable::value)
                    .toList();
        } finally {
            JqwikSession.finish();
        }
    }

    static Catches of(AdmmImplementation implementation, List<Scenario> scenarios) {
        long caught = 0;
        long missed = 0;
        Map<Claim, Long> byClaim = new EnumMap<>(Claim.class);
        Set<Claim> blamed = EnumSet.noneOf(Claim.class);
        for (Scenario scenario : scenarios) {
            List<Finding> violations =
                    Trial.of(implementation, scenario).report().violations();
            violations.forEach(finding -> byClaim.merge(finding.claim(), 1L, Long::sum));
            long first = violations.stream().mapToLong(Catches::step).min().orElse(0);
            violations.stream()
                    .filter(finding -> scenario.parameters().floor() > 0 || step(finding) == first)
                    .forEach(finding -> blamed.add(finding.claim()));
            if (!violations.isEmpty()) {
                caught++;
            } else if (scenario.parameters().errors().scale() == 0 && strays(implementation, scenario)) {
                missed++;
            }
        }
        return new Catches(caught, missed, byClaim, blamed);
    }

    private static long step(Finding violated) {
        return violated.violation().orElseThrow().step();
    }

    private static boolean strays(AdmmImplementation implementation, Scenario scenario) {
        Supplier<Iterate> run = implementation.start(scenario.joint(), scenario.parameters(), scenario.start());
        Supplier<Iterate> sound = new ReferenceAdmm(scenario.joint(), scenario.parameters(), scenario.start());
        for (int k = 1; k <= scenario.steps(); k++) {
            Iterate actual = run.get();
            Iterate expected = sound.get();
            if (MathArrays.distanceInf(actual.x(), expected.x()) > VISIBLE
                    || MathArrays.distanceInf(actual.z(), expected.z()) > VISIBLE) {
                return true;
            }
        }
        return false;
    }

    long by(Claim claim) {
        return byClaim.getOrDefault(claim, 0L);
    }
}
