package org.ppib.faults;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.ppib.audit.Claim;
import org.ppib.audit.Finding;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.Scenario;
import org.ppib.contract.Scenarios;
import org.ppib.contract.Trial;

/**
 * How often the auditor caught an implementation.
 *
 * @param caught the runs in which any claim was violated
 * @param byClaim the runs in which each claim was
 */
record Catches(long caught, Map<Claim, Long> byClaim) {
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
        List<List<Finding>> violations = scenarios.stream()
                .map(scenario -> Trial.of(implementation, scenario).report().violations())
                .filter(found -> !found.isEmpty())
                .toList();
        return new Catches(
                violations.size(),
                violations.stream()
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(Finding::claim, Collectors.counting())));
    }

    long by(Claim claim) {
        return byClaim.getOrDefault(claim, 0L);
    }
}
