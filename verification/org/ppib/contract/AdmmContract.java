package org.ppib.contract;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.BeforeContainerHook;
import net.jqwik.api.lifecycle.ContainerLifecycleContext;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.Lifespan;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import net.jqwik.api.lifecycle.Store;
import net.jqwik.api.statistics.StatisticsReport;
import org.ppib.audit.Claim;
import org.ppib.audit.Finding;
import org.ppib.audit.Verdict;
import org.ppib.model.Internal;

/**
 * One property for each claim of the paper, checked by the auditor on generated runs of your implementation.
 *
 * <pre>{@code
 * class MyAdmmTest extends AdmmContract {
 *     protected AdmmImplementation implementation() {
 *         return MyAdmm::new;
 *     }
 * }
 * }</pre>
 *
 * <p>A failure names the claim, the step and both sides, on a shrunk {@link Scenario}, and the cause if
 * one fits. A property also fails if its
 * claim was seldom decided, or not in every regime. Put {@code @PropertyDefaults(tries = ...)} on the subclass to try
 * more runs than 300.
 */
@PropertyDefaults(tries = 300)
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
@AddLifecycleHook(value = AdmmContract.SharedTrials.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public abstract class AdmmContract {
    private static final String SEED = "1";

    /**
     * Each property runs this many scenarios itself before it takes the results of others. A mutation tool tries a
     * mutant only with the tests that it saw execute the mutated line.
     */
    private static final int UNSHARED_TRIES = 10;

    private Map<Scenario, Trial> trials = new HashMap<>();
    private int tries;

    /** For subclasses. */
    protected AdmmContract() {}

    /** Returns the implementation under test. */
    protected abstract AdmmImplementation implementation();

    /** Returns the runs to try. Override it if the implementation has no floor, no Q or a fixed inner tolerance. */
    protected Scenarios scenarios() {
        return Scenarios.standard();
    }

    /** Sees each run on which a property passed. */
    @Internal
    protected void observe(Claim claim, Trial trial) {}

    /** Assumption 2: all is finite, and x and each column of z lie in the floored simplex. */
    @Property(seed = SEED)
    public void domain(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.DOMAIN, scenario);
    }

    /** The dual update: λᵏ = (1−τ)λᵏ⁻¹ + ρ(Axᵏ − Bzᵏ). */
    @Property(seed = SEED)
    public void dualUpdate(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.DUAL_UPDATE, scenario);
    }

    /** The first-order condition of the x-subproblem, to within the declared error. */
    @Property(seed = SEED)
    public void xOptimality(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.X_OPTIMALITY, scenario);
    }

    /** The first-order condition of the z-subproblem, to within the declared error. */
    @Property(seed = SEED)
    public void zOptimality(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.Z_OPTIMALITY, scenario);
    }

    /** Proposition 3: the errors keep to a square-summable bound. */
    @Property(seed = SEED)
    @AddLifecycleHook(NeedsSummableErrors.class)
    public void errorSummability(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.ERROR_SUMMABILITY, scenario);
    }

    /** Proposition 1: the inequality between successive steps. */
    @Property(seed = SEED)
    public void stepInequality(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.STEP_INEQUALITY, scenario);
    }

    /** Proposition 2: the change of the augmented Lagrangian. */
    @Property(seed = SEED)
    public void lagrangianDescent(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.LAGRANGIAN_DESCENT, scenario);
    }

    /** Lemma 1: the Lyapunov function falls by the stated amount. */
    @Property(seed = SEED)
    public void lyapunovDescent(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.LYAPUNOV_DESCENT, scenario);
    }

    /** Lemma 2: the multipliers stay bounded. */
    @Property(seed = SEED)
    public void dualBound(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.DUAL_BOUND, scenario);
    }

    /** Lemma 2: the Lyapunov function is bounded below. */
    @Property(seed = SEED)
    public void lyapunovLowerBound(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.LYAPUNOV_LOWER_BOUND, scenario);
    }

    /** Theorem 1: the squared steps have a bounded sum. */
    @Property(seed = SEED)
    public void vanishingDifferences(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.VANISHING_DIFFERENCES, scenario);
    }

    /** Theorem 1 and Corollary 1: the step bounds the three KKT residuals. */
    @Property(seed = SEED)
    public void kkt(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.KKT, scenario);
    }

    /** Lemma 3: the step bounds a subgradient of the Lyapunov function. */
    @Property(seed = SEED)
    public void subgradientBound(@ForAll("shortRuns") Scenario scenario) {
        check(Claim.SUBGRADIENT_BOUND, scenario);
    }

    /**
     * Lemmas 4–6, Theorems 2–3, Corollary 1: on most long runs, a rate fitted to one part of the tail is met by the
     * rest. No run proves a rate. Skipped without a floor, as long runs then drift to the boundary.
     */
    @Property(seed = SEED, tries = 8)
    @AddLifecycleHook(NeedsFloor.class)
    @AddLifecycleHook(NeedsSummableErrors.class)
    public void convergenceRate(@ForAll("longRuns") Scenario scenario) {
        Trial trial = trial(scenario);
        // A rate fitted to a faulty run would mean nothing.
        trial.report().findings().forEach(finding -> requireNotViolated(finding, scenario));
        Coverage.requireMostly(Verdict.ESTIMATED, trial.report().verdict(Claim.CONVERGENCE_RATE));
        observe(Claim.CONVERGENCE_RATE, trial);
    }

    @Provide
    final Arbitrary<Scenario> shortRuns() {
        return scenarios().shortRuns();
    }

    @Provide
    final Arbitrary<Scenario> longRuns() {
        return scenarios().longRuns();
    }

    private void check(Claim claim, Scenario scenario) {
        Trial trial = trial(scenario);
        Finding finding = trial.report().finding(claim);
        requireNotViolated(finding, scenario);
        Set<Regime> promised = scenarios().promised();
        if (claim.needsCondition()) {
            promised.remove(Regime.OUTSIDE);
        }
        Coverage.requireMostly(Verdict.HOLDS, finding.verdict());
        Coverage.requireRegimes(promised, trial.regimes(), finding.verdict());
        observe(claim, trial);
    }

    private Trial trial(Scenario scenario) {
        if (tries++ < UNSHARED_TRIES) {
            trials.remove(scenario);
        }
        return trials.computeIfAbsent(scenario, key -> Trial.of(implementation(), key));
    }

    private void requireNotViolated(Finding finding, Scenario scenario) {
        if (finding.verdict() == Verdict.VIOLATED) {
            throw new Violation(finding, scenario, implementation());
        }
    }

    /**
     * The properties share a seed and so their scenarios. They share the results for one execution of a test class and
     * no longer, since a mutation tool changes the implementation between executions in one JVM.
     */
    static final class SharedTrials implements BeforeContainerHook, AroundPropertyHook {
        @Override
        public void beforeContainer(ContainerLifecycleContext context) {
            context.optionalContainerClass().ifPresent(type -> Store.create(key(type), Lifespan.RUN, HashMap::new));
        }

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            if (context.testInstance() instanceof AdmmContract contract) {
                contract.trials = Store.<Map<Scenario, Trial>>get(key(context.containerClass()))
                        .get();
            }
            return property.execute();
        }

        private static Object key(Class<?> testClass) {
            return List.of(SharedTrials.class, testClass);
        }
    }

    private static Scenarios scenariosOf(LifecycleContext context) {
        return ((AdmmContract)
                        context.newInstance(context.optionalContainerClass().orElseThrow()))
                .scenarios();
    }

    static final class NeedsFloor implements SkipExecutionHook {
        @Override
        public SkipResult shouldBeSkipped(LifecycleContext context) {
            return scenariosOf(context).hasFloor()
                    ? SkipResult.doNotSkip()
                    : SkipResult.skip("without a floor, long runs leave the region of the theorems");
        }
    }

    static final class NeedsSummableErrors implements SkipExecutionHook {
        @Override
        public SkipResult shouldBeSkipped(LifecycleContext context) {
            return scenariosOf(context).hasInnerTolerance()
                    ? SkipResult.skip("the errors of a fixed inner tolerance are not summable")
                    : SkipResult.doNotSkip();
        }
    }
}
