package org.ppib.audit;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.Evidence.Grade;
import org.ppib.model.AdmmParameters;
import org.ppib.model.InvalidInputException;

/** The audit of one run: it feeds each step to the checks, and says at the end which claims applied. */
final class RunAudit {
    record Result(Map<Claim, Evidence> evidence, RunSummary summary, Precision precision) {}

    /** What depends on |U| and on the precision, which only the iterates tell. */
    private record Checks(ErrorModel rounding, UpdateChecks updates, StationarityChecks stationarity) {}

    private final long run;
    private final AnalysisConstants condition;
    private final AdmmParameters parameters;
    private final Consumer<StepMeasurements> observer;
    private final ClaimTally.ByClaim tallies;
    private final ConvergenceRateFit rate = new ConvergenceRateFit();
    private final UpdateRule rule;
    private final PrecisionDetector detector = new PrecisionDetector();
    private final Set<Untested> untested;
    private final HiddenFaults hidden;
    private Precision precision = Precision.DOUBLE;
    private int symbols;
    private long iterates;
    private boolean finite = true;
    private @Nullable Checks checks;
    private @Nullable DescentChecks descent;
    private @Nullable EvaluatedIterate previous;
    private @Nullable StepMeasurements latest;

    /** Removes from {@code untested} what this run exercises. */
    RunAudit(
            long run,
            AnalysisConstants condition,
            Consumer<StepMeasurements> observer,
            Set<Untested> untested,
            HiddenFaults hidden) {
        this.run = run;
        this.condition = condition;
        this.parameters = condition.parameters;
        this.observer = observer;
        this.untested = untested;
        this.hidden = hidden;
        rule = UpdateRule.of(parameters);
        tallies = new ClaimTally.ByClaim(run, 1 + parameters.beta());
    }

    void accept(double[] x, double[] z, double[] lambda) {
        requireShape(x, z, lambda);
        long k = iterates++;
        if (!finite) {
            return;
        }
        EvaluatedIterate from = previous;
        boolean usable = DomainCheck.notFinite(x, z, lambda) == 0;
        if (from != null && usable) {
            detector.observe(from.x, x);
            detector.observe(from.z, z);
            detector.observe(from.lambda, lambda);
        }
        Checks with = checksFor(detector.precision());
        if (from != null && k == 1) {
            // The start may be rounded as the iterates are, and only they can show that.
            checkDomain(tallies.of(Claim.DOMAIN), 0, from, with);
        }
        if (!usable) {
            finite = false;
            latest = null;
            DomainCheck.failAsNotFinite(tallies.of(Claim.DOMAIN), k, x, z, lambda);
            for (Claim claim : Claim.values()) {
                tallies.of(claim).overflow();
            }
            return;
        }
        EvaluatedIterate point = new EvaluatedIterate(condition, rule, with.rounding, x, z, lambda);
        if (from == null || descent == null) {
            descent = new DescentChecks(condition, point, tallies);
        } else {
            if (!with.equals(checks)) {
                from = new EvaluatedIterate(condition, rule, with.rounding, from.x, from.z, from.lambda);
            }
            checkDomain(tallies.of(Claim.DOMAIN), k, point, with);
            check(with, descent, new StepDifferences(condition, with.rounding, k, from, point));
        }
        checks = with;
        previous = point;
    }

    private Checks checksFor(Precision detected) {
        if (checks != null && checks.rounding.precision.equals(detected)) {
            return checks;
        }
        // If later steps have every digit, the report still says that earlier ones were allowed more.
        precision = detected.equals(Precision.DOUBLE) ? precision : detected;
        ErrorModel rounding = new ErrorModel(condition, symbols, detected);
        return new Checks(
                rounding,
                new UpdateChecks(condition, rule, rounding, tallies),
                new StationarityChecks(condition, rounding, tallies));
    }

    private void checkDomain(ClaimTally tally, long k, EvaluatedIterate point, Checks with) {
        DomainCheck.check(tally, k, point.x, point.z, parameters.floor(), with.rounding);
    }

    boolean violatesDefinition() {
        return tallies.violatesDefinition();
    }

    private void requireShape(double[] x, double[] z, double[] lambda) {
        if (x.length == 0) {
            throw new InvalidInputException("x is empty");
        }
        int expected = iterates == 0 ? x.length : symbols;
        requireLength("x", x, expected, "the |U| of this run");
        requireLength("z", z, (long) expected * condition.metric.length, "|U| |X|");
        requireLength("lambda", lambda, (long) expected * condition.problem.constraints.length, "|U| (1 + |S|)");
        symbols = expected;
    }

    private static void requireLength(String name, double[] entries, long length, String formula) {
        if (entries.length != length) {
            throw new InvalidInputException(
                    name + " has " + entries.length + " entries, but " + formula + " is " + length);
        }
    }

    private void check(Checks with, DescentChecks descending, StepDifferences step) {
        with.updates.check(step.from, step);
        StationarityChecks.Stationarity stationarity = with.stationarity.check(step);
        OptionalDouble dualBound = descending.check(step);
        untested.removeIf(part -> part.isExercised(condition, with.rounding, step));
        hidden.observe(step.declared, parameters.proximalWeight() * AuditMath.norm(step.weightedChange));
        StepMeasurements figures = new StepMeasurements(
                run,
                step.k,
                step.lyapunov.value(),
                step.x.value(),
                step.z.value(),
                step.dual.value(),
                step.to.dualNorm,
                dualBound,
                stationarity.x(),
                stationarity.z(),
                step.to.residualNorm);
        // Extreme parameters can overflow these. The other figures are norms of entries that passed the domain.
        boolean drawable = Double.isFinite(figures.lyapunov() + figures.epsilon() + limitEpsilon(figures));
        latest = drawable ? figures : null;
        if (drawable) {
            rate.add(figures, step.lyapunov.error());
            observer.accept(figures);
        }
    }

    private double limitEpsilon(StepMeasurements figures) {
        return parameters.perturbation() * figures.dualNorm() / parameters.penalty();
    }

    Result result() {
        Map<Claim, Evidence> evidence = new EnumMap<>(Claim.class);
        for (Claim claim : Claim.values()) {
            evidence.put(claim, tallies.of(claim).evidence());
        }
        if (iterates == 1 && previous != null && checks != null) {
            ClaimTally start = new ClaimTally(run, 1);
            checkDomain(start, 0, previous, checks);
            evidence.put(Claim.DOMAIN, start.evidence());
        }
        double modulus = descent == null ? 0 : descent.modulus();
        double worst = descent == null
                ? AnalysisConstants.worstModulus(parameters.beta(), parameters.floor())
                : descent.worstModulus();
        AnalysisConstants reached = condition.withModulus(modulus);
        boolean met = reached.isMet();
        OptionalDouble gamma = met ? OptionalDouble.empty() : reached.sufficientGamma();
        OptionalDouble epsilon = latest == null ? OptionalDouble.empty() : OptionalDouble.of(latest.epsilon());
        OptionalDouble limit = latest == null ? OptionalDouble.empty() : OptionalDouble.of(limitEpsilon(latest));
        Optional<RateEstimate> estimate = Optional.empty();
        if (!met) {
            // A miss was found while the run was still inside the condition, so later steps do not excuse it.
            Evidence outside = Evidence.notApplicable(run, reached.explain(gamma), gamma);
            evidence.replaceAll(
                    (claim, found) -> claim.needsCondition() && found.grade() != Grade.VIOLATED ? outside : found);
        } else {
            ConvergenceRateFit.Result fitted = fitRate(evidence, reached, limit);
            evidence.put(Claim.CONVERGENCE_RATE, Evidence.without(fitted.grade(), run, fitted.reason()));
            estimate = fitted.estimate();
        }
        if (parameters.innerTolerance() > 0) {
            Evidence fixed = Evidence.notApplicable(
                    run, "the errors of a fixed inner tolerance are not summable", OptionalDouble.empty());
            evidence.put(Claim.ERROR_SUMMABILITY, fixed);
            evidence.put(Claim.CONVERGENCE_RATE, fixed);
        }
        if (parameters.beta() < 1) {
            Evidence concave =
                    Evidence.notApplicable(run, "beta = " + parameters.beta() + " is below 1", OptionalDouble.empty());
            evidence.put(Claim.STEP_INEQUALITY, concave);
            evidence.put(Claim.LAGRANGIAN_DESCENT, concave);
        }
        long steps = Math.max(0, iterates - 1);
        return new Result(
                evidence,
                new RunSummary(
                        run,
                        steps,
                        met,
                        modulus,
                        Double.isFinite(worst) ? OptionalDouble.of(worst) : OptionalDouble.empty(),
                        reached.d(),
                        reached.eta1(),
                        gamma,
                        epsilon,
                        limit,
                        estimate),
                precision);
    }

    private ConvergenceRateFit.Result fitRate(
            Map<Claim, Evidence> evidence, AnalysisConstants reached, OptionalDouble limit) {
        if (parameters.errorBound(1) > 0) {
            return ConvergenceRateFit.Result.none(
                    Grade.NOT_APPLICABLE, "the updates are inexact, and the rates need exact ones");
        }
        if (evidence.values().stream().anyMatch(found -> found.grade() == Grade.VIOLATED)) {
            return ConvergenceRateFit.Result.none(Grade.UNDECIDED, "the rates rest on claims that are violated");
        }
        return rate.estimate(reached, limit.orElse(0));
    }
}
