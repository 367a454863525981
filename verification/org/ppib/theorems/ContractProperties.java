package org.ppib.theorems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.ppib.audit.Auditor;
import org.ppib.audit.Claim;
import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.KernelAdmm;
import org.ppib.contract.Regime;
import org.ppib.contract.Scenario;
import org.ppib.contract.Scenarios;
import org.ppib.contract.Trial;
import org.ppib.faults.Fault;
import org.ppib.faults.ReferenceAdmm;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;
import org.ppib.publish.ClaimsReport;

/** The contract's own tests: broken implementations and narrowed generators must fail it, with the right message. */
@PropertyDefaults(tries = 100)
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class ContractProperties {
    private final AdmmContract sound = new KernelProperties();

    @Property(seed = "1")
    @MustFail("^z-optimality .* violated at step 1 .* left = .* right = .*"
            + "joint\\[s]\\[x]\\[y] = \\[\\[\\[\\d, \\d], \\[\\d, \\d]]]\nbeta = 2, .*q = ones.*steps: 2$")
    void aFaultIsShrunkToTheSmallestProblem(@ForAll("standardRuns") Scenario scenario) {
        new AdmmContract() {
            @Override
            protected AdmmImplementation implementation() {
                return Fault.GAMMA_OFF;
            }
        }.zOptimality(scenario);
    }

    @Property(seed = "1")
    @MustFail("^the run ended with .*lambda.*steps: 2$")
    void aMisshapenIterateFails(@ForAll("standardRuns") Scenario scenario) {
        Trial.of((joint, parameters, start) -> () -> Iterate.of(start.x(), start.z(), start.x()), scenario);
    }

    @Property(seed = "1", tries = 20)
    @MustFail("^coverage: the verdict is holds in only 0%")
    void verdictsThatAreMostlyNotApplicableFail(@ForAll("runsOutside") Scenario scenario) {
        sound.lyapunovDescent(scenario);
    }

    @Property(seed = "1")
    @MustFail("^coverage: .*\"inexact updates\" in only 0%")
    void aGeneratorThatMissesARegimeFails(@ForAll("exactRuns") Scenario scenario) {
        sound.kkt(scenario);
    }

    @Property(seed = "1", tries = 200)
    void theAuditorAndTheGeneratorAgreeOnTheCondition(@ForAll("runs") Scenario scenario) {
        Trial trial = Trial.of(KernelAdmm.NEWTON, scenario);
        assertThat(trial.report().runs().get(0).conditionMet())
                .isEqualTo(!trial.regimes().contains(Regime.OUTSIDE));
    }

    @Property(seed = "1")
    void aFixedInnerTolerancePassesOnceDeclared(@ForAll("tolerantRuns") Scenario scenario) {
        AdmmImplementation tolerant = (joint, parameters, start) ->
                new ReferenceAdmm(joint, parameters.withErrors(new ErrorSchedule(1e-10, 0)), start);
        assertThat(Trial.of(tolerant, scenario).report().violations()).isEmpty();
    }

    @Property(seed = "1")
    @MustFail("^z-optimality .* violated at step 1 .*inner tolerance = 1(\\.0)?E-10")
    void aWrongFormulaFailsUnderAnInnerTolerance(@ForAll("tolerantRuns") Scenario scenario) {
        new AdmmContract() {
            @Override
            protected AdmmImplementation implementation() {
                return Fault.GAMMA_OFF;
            }
        }.zOptimality(scenario);
    }

    @Provide
    Arbitrary<Scenario> tolerantRuns() {
        return Scenarios.standard().withInnerTolerance(1e-10).shortRuns();
    }

    @Example
    void everyPropertyFailsOnItsOwnClaim() throws NoSuchMethodException {
        AdmmContract hopeless = new AdmmContract() {
            @Override
            protected AdmmImplementation implementation() {
                return (joint, parameters, start) -> Stream.of(0, 0, 1000, 1000)
                        .map(pull -> Iterate.of(new double[] {0.9, 0.2}, start.z(), new double[] {0, 0, pull, 0}))
                        .iterator()::next;
            }
        };
        for (Claim claim : EnumSet.complementOf(EnumSet.of(Claim.CONVERGENCE_RATE))) {
            Method property = AdmmContract.class.getMethod(ClaimsReport.property(claim), Scenario.class);
            assertThatThrownBy(() -> property.invoke(hopeless, guidesScenario(4)))
                    .cause()
                    .hasMessageStartingWith(claim.id() + " (" + claim.reference() + "): violated");
        }
        assertThatThrownBy(() -> hopeless.convergenceRate(guidesScenario(4))).hasMessageContaining("violated");
    }

    private static Scenario guidesScenario(int steps) {
        return Scenario.of(
                new double[][][] {{{5, 1}, {2, 4}}},
                AdmmParameters.of(2, 20, 0.5, 25, 0.1),
                Iterate.of(new double[] {0.68, 0.32}, new double[] {0.46, 0.54, 0.17, 0.83}, new double[4]),
                steps);
    }

    @Example
    void theGuidesCounterexampleCanBeReplayed() {
        Auditor auditor = new Auditor();
        guidesScenario(2).run(Fault.GAMMA_OFF, auditor);

        assertThat(auditor.report().toString()).contains("z-subproblem <= E_k, but left = 1.72211");
    }

    @Provide
    Arbitrary<Scenario> runs() {
        return Scenarios.standard().withExtremes().shortRuns();
    }

    @Provide
    Arbitrary<Scenario> runsOutside() {
        return standardRuns()
                .map(run -> Scenario.of(run.joint().toArray(), AdmmParameters.of(2, 20, 1, 25, 0.01), run.start(), 2));
    }

    @Provide
    Arbitrary<Scenario> standardRuns() {
        return Scenarios.standard().shortRuns();
    }

    @Provide
    Arbitrary<Scenario> exactRuns() {
        return runs().filter(run -> run.parameters().errors().scale() == 0);
    }
}
