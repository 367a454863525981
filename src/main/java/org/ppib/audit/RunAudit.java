package org.ppib.audit;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.Evidence.Grade;
import org.ppib.model.AdmmParameters;
import org.ppib.model.InvalidInputException;

/** The audit of one run: it feeds each step to the checks, and says at the end which claims applied. */
final class RunAudit {
    record Result(Map<Claim, Evidence> evidence, RunSummary summary) {}

    /** What can be made only once the first iterate has told |U|. */
    private record Checks(ErrorModel rounding, UpdateChecks updates, DescentChecks descent) {}

    private final long run;
    private final AnalysisConstants condition;
    private final AdmmParameters parameters;
    private final Consumer<StepMeasurements> observer;
    private final ClaimTally.ByClaim tallies;
    private final ConvergenceRateFit rate = new ConvergenceRateFit();
    private int symbols;
    private long iterates;
    private boolean finite = true;
    private @Nullable Checks checks;
    private @Nullable EvaluatedIterate previous;
    private @Nullable StepMeasurements latest;

    RunAudit(long run, AnalysisConstants condition, Consumer<StepMeasurements> observer) {
        this.run = run;
        this.condition = condition;
        this.parameters = condition.parameters;
        this.observer = observer;
        tallies = new ClaimTally.ByClaim(run, 1 + parameters.beta());
    }

    void accept(double[] x, double[] z, double[] lambda) {
        requireShape(x, z, lambda);
        long k = iterates++;
        if (finite && !DomainCheck.isFinite(tallies.of(Claim.DOMAIN), k, x, z, lambda)) {
            finite = false;
            latest = null;
            for (Claim claim : Claim.values()) {
                tallies.of(claim).overflow();
            }
        }
        if (!finite) {
            return;
        }
        ErrorModel rounding = checks == null ? new ErrorModel(condition, symbols) : checks.rounding;
        DomainCheck.check(tallies.of(Claim.DOMAIN), k, x, z, parameters.floor(), rounding);
        EvaluatedIterate point = new EvaluatedIterate(condition, rounding, x, z, lambda);
        if (checks == null || previous == null) {
            checks = new Checks(
                    rounding,
                    new UpdateChecks(condition, rounding, symbols, tallies),
                    new DescentChecks(condition, point, tallies));
        } else {
            check(checks, new StepDifferences(condition, rounding, k, previous, point));
        }
        previous = point;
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

    private void check(Checks with, StepDifferences step) {
        UpdateChecks.Stationarity stationarity = with.updates.check(step);
        OptionalDouble dualBound = with.descent.check(step);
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
        double modulus = checks == null ? 0 : checks.descent.modulus();
        double worst = checks == null
                ? AnalysisConstants.worstModulus(parameters.beta(), parameters.floor())
                : checks.descent.worstModulus();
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
                        estimate));
    }

    private ConvergenceRateFit.Result fitRate(
            Map<Claim, Evidence> evidence, AnalysisConstants reached, OptionalDouble limit) {
        if (parameters.errors().scale() > 0) {
            return ConvergenceRateFit.Result.none(
                    Grade.NOT_APPLICABLE, "the updates are inexact, and the rates need exact ones");
        }
        if (evidence.values().stream().anyMatch(found -> found.grade() == Grade.VIOLATED)) {
            return ConvergenceRateFit.Result.none(Grade.UNDECIDED, "the rates rest on claims that are violated");
        }
        return rate.estimate(reached, limit.orElse(0));
    }
}
