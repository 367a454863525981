package org.ppib.solve.admm;

import java.util.Locale;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.solve.search.Termination;

/**
 * Runs that each meet the repaired condition and go on to their limit. The condition makes γ about β/ε, and accuracy
 * needs a large ρ; the steps grow with both. So the first stage is coarse, and each later one lowers the floor if it
 * is active and raises ρ if the penalty still matters, for as long as the steps last.
 */
final class ContinuationSchedule implements Schedule {
    /** Near 1, d is small and so is γ; the price is a ninth more of ρ for the same accuracy. */
    private static final double PERTURBATION = 0.9;

    /** Keeps γ clear of the edge of the condition, where the guaranteed descent is nil. */
    private static final double MARGIN = 1.1;

    /** ε|U| in the first stage. */
    private static final double FIRST_FLOOR = 0.1;

    /**
     * With a = β|U|, the perturbation curves the objective by about −a²/ρ along P(U), which can drive a symbol to the
     * floor. The first ρ is 4a², until the objective's own curvature, which grows with β, takes over at this a.
     */
    private static final double STIFFEST = 50;

    /** How often a run that collapsed in that way is begun again with a larger ρ. */
    private static final int RETRIES = 2;

    /** By how much a stage tightens the floor or the penalty, and so about how many times more steps it takes. */
    private static final double GROWTH = 4;

    /** How far the floor or the penalty may move the objective, in nats, before the stages end. */
    private static final double ACCURACY = 5e-6;

    private static final double LEAK_SHARE = 0.01;
    private static final double ROUNDING = 1e-9;
    private static final double TOLERANCE = 1e-5;
    private static final long ROUGH_STEPS = 2000;

    private final RunContext context;

    ContinuationSchedule(RunContext context) {
        this.context = context;
    }

    @Override
    public long defaultLimit() {
        return 2_000_000;
    }

    @Override
    public int defaultStarts() {
        return 1;
    }

    @Override
    public RunResult from(Iterate start, RatePenalty ratePenalty, boolean rough, long limit) {
        int symbols = start.x().length;
        double rho = 4 * ratePenalty.beta() * symbols * Math.min(ratePenalty.beta() * symbols, STIFFEST);
        Run run = begin(parameters(ratePenalty.beta(), rho, FIRST_FLOOR / symbols), start);
        run.finish(rough ? Math.min(limit, ROUGH_STEPS) : limit);
        RunResult result = run.result();
        // Unless the user has set a limit, later stages share some seconds' worth of steps.
        long affordable = context.settings.maxIterations().isPresent() ? limit : 500_000_000 / context.stepCost();
        long left = Math.min(limit, affordable) - run.length();
        double objective = Double.POSITIVE_INFINITY;
        for (int stage = 0; !rough && result.status() == Termination.STATIONARY; stage++) {
            double earlierObjective = objective;
            objective = context.objective(context.toPrivateMechanism(result.iterate()), ratePenalty);
            // The bias along P(U) is of second order in 1/ρ, so a stage removes all but 1/GROWTH² of it.
            double bias = Math.abs(earlierObjective - objective) / (GROWTH * GROWTH - 1);
            boolean free = context.options.penalty().isEmpty();
            boolean retry = free && stage < RETRIES && hasCollapsed(result);
            boolean lower = !retry && context.options.floor().isEmpty() && floorMatters(result);
            // While the floor is still coming down, it hides the bias and all but a large leak.
            boolean leaks = lower
                    ? leakageEffect(result, objective)
                            > LEAK_SHARE
                                    * ratePenalty.beta()
                                    * result.parameters().floor()
                    : Math.max(bias, leakageEffect(result, objective)) > ACCURACY;
            boolean raise = retry || (free && leaks);
            if (!lower && !raise) {
                break;
            }
            if (left < run.length()) {
                return result.withNote(shortfall(result));
            }
            AdmmParameters last = result.parameters();
            run = begin(
                    parameters(
                            ratePenalty.beta(),
                            last.penalty() * (raise ? GROWTH : 1),
                            last.floor() / (lower ? GROWTH : 1)),
                    retry ? start : withoutUnusedSymbols(result));
            run.finish(left);
            left -= run.length();
            RunResult finer = run.result();
            if (finer.status() == Termination.OUT_OF_ITERATIONS) {
                return result.withNote(shortfall(result));
            }
            result = finer;
        }
        return result;
    }

    private Run begin(AdmmParameters parameters, Iterate from) {
        return new Run(context, parameters, from, context.options.tolerance().orElse(TOLERANCE));
    }

    private AdmmParameters parameters(double beta, double rho, double floor) {
        AdmmParameters draft = context.parameters(beta, rho, PERTURBATION, 0, floor);
        if (context.options.proximalWeight().isPresent()) {
            return draft;
        }
        double gamma = MARGIN * ConvergenceCondition.sufficientProximalWeight(context.joint, draft);
        if (!(gamma <= AdmmChoices.LARGEST) || draft.perturbation() == 1) {
            throw new InvalidInputException("no usable gamma meets the convergence condition with tau = "
                    + draft.perturbation() + " and floor = " + draft.floor()
                    + ": it needs 0 < tau < 1 and floor > 0, and gamma grows as either nears 0");
        }
        return context.parameters(beta, rho, PERTURBATION, gamma, floor);
    }

    private boolean hasCollapsed(RunResult result) {
        return withoutUnusedSymbols(result).x().length == 1;
    }

    /** A symbol that has sunk to the floor would follow it down through every later stage. */
    private Iterate withoutUnusedSymbols(RunResult result) {
        double floor = result.parameters().floor();
        return Iterates.withoutLighterThan(
                result.iterate(),
                floor * (1 + ROUNDING),
                context.marginal,
                result.parameters().beta());
    }

    /** An active floor costs about βε, except to a constant mechanism. */
    private boolean floorMatters(RunResult result) {
        for (double entry : result.iterate().z()) {
            if (entry <= result.parameters().floor() * (1 + ROUNDING)) {
                return result.parameters().floor() * result.parameters().beta() > ACCURACY
                        && context.rate(result.iterate()) > ACCURACY;
            }
        }
        return false;
    }

    private double leakageEffect(RunResult result, double objective) {
        Figures raw = Figures.of(context.joint, Iterates.mechanism(result.iterate()));
        return Math.abs(objective - raw.objective(result.parameters().beta()));
    }

    private static String shortfall(RunResult result) {
        return String.format(
                Locale.ROOT,
                "This is the limit of the finest stage that the steps sufficed for, with floor %.2g and rho %.3g."
                        + " A higher limit on iterations allows finer stages.",
                result.parameters().floor(),
                result.parameters().penalty());
    }
}
