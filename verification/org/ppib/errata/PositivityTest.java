package org.ppib.errata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Claim;
import org.ppib.audit.Verdict;
import org.ppib.contract.KernelAdmm;
import org.ppib.contract.Scenario;
import org.ppib.contract.Trial;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Correction 2: nothing in Algorithm 1 keeps z positive, and a floor does. */
class PositivityTest {
    private static final JointDistribution PAPER = Examples.paper();
    private static final Iterate START = TwoSymbolRuns.start(PAPER, 0.6, 0.4, 0.7, 0.5);

    @ParameterizedTest
    @ValueSource(doubles = {4, 100, 1000})
    void withoutAFloorZCollapsesWhileXStaysInside(double gamma) {
        Iterate end =
                TwoSymbolRuns.last(TwoSymbolRuns.of(PAPER, AdmmParameters.of(25, 10, 0.1, gamma, 0), START, 2000));

        assertThat(end.z()).containsExactly(new double[] {1, 0, 1, 0, 1, 0, 1, 0}, within(1e-15));
        assertThat(end.x()[1]).isCloseTo(0.181, within(5e-4));
    }

    @Test
    void withAFloorTheTheoremsHoldForTheFlooredProblem() {
        AdmmParameters parameters = AdmmParameters.of(25, 10, 0.1, 2600, 0.05);
        AuditReport report = Trial.of(KernelAdmm.NEWTON, Scenario.of(PAPER.toArray(), parameters, START, 2000))
                .report();

        assertThat(Arrays.stream(TwoSymbolRuns.last(TwoSymbolRuns.of(PAPER, parameters, START, 2000))
                                .z())
                        .min()
                        .orElseThrow())
                .isEqualTo(0.05);
        assertThat(report.findings())
                .filteredOn(finding -> finding.claim() != Claim.CONVERGENCE_RATE)
                .allMatch(finding -> finding.verdict() == Verdict.HOLDS);
        assertThat(report.runs().get(0).epsilon().orElseThrow())
                .isCloseTo(report.runs().get(0).limitEpsilon().orElseThrow(), within(1e-9));
    }
}
