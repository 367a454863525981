package org.ppib.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ppib.audit.Claim;
import org.ppib.conform.ConformanceOptions;
import org.ppib.conform.ConformanceReport;
import org.ppib.contract.Scenario;

/** The auditor catches each fault with the expected claim, on runs that were not made for that fault. */
class FaultsTest {
    private static final List<Scenario> SCENARIOS = Catches.scenarios(24);

    /** Some faults need an active floor, a Q or declared errors to show, and declared errors excuse the smallest. */
    private static final int FEWEST_CATCHES = 4;

    private static final Set<Claim> UPDATES = EnumSet.of(Claim.DUAL_UPDATE, Claim.X_OPTIMALITY, Claim.Z_OPTIMALITY);

    /** These sit in code that several updates use. */
    private static final Set<Fault> SHARED = EnumSet.of(
            Fault.FLOOR_TOO_HIGH,
            Fault.RESCALING_PROJECTION,
            Fault.PRIVACY_IGNORED,
            Fault.ALL_IN_BITS,
            Fault.BETA_OFF,
            Fault.RHO_DOUBLED,
            Fault.TAU_FOR_ONE_MINUS_TAU,
            Fault.SCALED_DUAL,
            Fault.Z_BEFORE_X,
            Fault.WRONG_CONDITIONAL,
            Fault.BITS_AND_SCALED_DUAL);

    @ParameterizedTest
    @EnumSource
    void isCaughtByItsClaimAndNoOtherUpdateIsBlamed(Fault fault) {
        Catches catches = Catches.of(fault, SCENARIOS);

        assertThat(catches.by(fault.expected())).as(catches.toString()).isGreaterThanOrEqualTo(FEWEST_CATCHES);
        assertThat(catches.missed()).isZero();
        if (UPDATES.contains(fault.expected()) && !SHARED.contains(fault)) {
            assertThat(UPDATES).filteredOn(catches.blamed()::contains).containsExactly(fault.expected());
        }
    }

    @ParameterizedTest
    @EnumSource
    void isCaughtByConformAndItsTermAndCauseAreNamed(Fault fault) {
        // A faulty solver is slow, so the whole list is left to the deep run.
        ConformanceOptions options = ConformanceOptions.defaults();
        ConformanceReport report = Naming.conform(fault, options.scenarios().subList(0, 9), options);

        assertThat(report.audit().report().violations()).isNotEmpty();
        // These two are read off a run, and not every failing scenario shows them.
        boolean readOff = Set.of("parameter floor", "precision lambda").contains(fault.cause());
        assertThat(String.join(" or ", Naming.of(report.audit()))).isIn(fault.cause(), readOff ? "" : fault.cause());
        assertThat(Naming.places(report.audit())).as(report.audit().summary()).isSubsetOf(fault.places());
        // A reset, or an x that solves no subproblem at all, is no one term's fault.
        if (!fault.places().isEmpty() && fault != Fault.MULTIPLIERS_RESET && fault != Fault.X_IS_THE_MARGINAL) {
            assertThat(report.audit().suspects()).isNotEmpty();
        }
    }

    @Test
    void everyClaimThatCanBeViolatedIsExpectedOfSomeFault() {
        assertThat(Arrays.stream(Fault.values()).map(Fault::expected))
                .hasSameElementsAs(EnumSet.complementOf(EnumSet.of(Claim.CONVERGENCE_RATE)));
    }

    @Test
    void withNoFaultNothingIsCaught() {
        assertThat(Catches.of(ReferenceAdmm::new, SCENARIOS).caught()).isZero();
        assertThat(Naming.conform(ReferenceAdmm::new, 1).passed()).isTrue();
    }
}
