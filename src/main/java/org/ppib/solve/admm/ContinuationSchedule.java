package org.ppib.solve.admm;

import java.util.Locale;
import org.ppib.kernel.DescentCondition;
import org.ppib.kernel.Kernel;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.solve.Status;

/**
 * Runs that each meet the repaired condition for their own modulus. γ is chosen for an allowed modulus; a step that
 * shows more is discarded, and a new run begins with twice the allowance. That can happen only finitely often, and
 * other restarts are capped, so there is a last run. The theorem covers it, and it goes on to its limit.
 *
 * <p>Accuracy needs a large ρ, and the steps grow with it. So the first stage is coarse, and each later one raises ρ if
 * the penalty still matters, for as long as the steps last.
 */
final class ContinuationSchedule implements Schedule {
    /** Just above 2 − √2, below which γ must grow with ρ. The smaller τ is, the less ρ the same accuracy needs. */
    private static final double PERTURBATION = 0.6;

    /** Keeps γ clear of the edge of the condition, where the guaranteed descent is nil. */
    private static final double MARGIN = 1.1;

    /** A step moves P(U) by about 1/ρ, so a stage begins with runs of this length, and extrapolates between them. */
    private static final int SHORT_RUN = 20;

    /** After this many short runs, a run ends only at its limit or at a discarded step. */
    private static final int MOST_RESTARTS = 300;

    /**
     * With a = β|U|, the perturbation curves the objective by about −a²τ/ρ along P(U), which can drive a symbol to the
     * floor. The first ρ is 2a², until the objective's own curvature, which grows with β, takes over at this a.
     */
    private static final double STIFFEST = 50;

    /** How often a run that collapsed in that way is begun again with a larger ρ. */
    private static final int RETRIES = 2;

    /** By how much a stage raises ρ, and so about how many times more steps it takes. */
    private static final double GROWTH = 4;

    /** How far the penalty may move the objective, in nats, before the stages end. */
    private static final double ACCURACY = 5e-6;

    /** The projection undoes a leak to first order, so the last iterate's own objective may be off by more. */
    private static final double LEAKAGE_EFFECT = 1e-4;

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
        double beta = ratePenalty.beta();
        double scale = beta * start.x().length;
        long first = context.steps();
        RunResult result =
                stage(beta, 2 * scale * Math.min(scale, STIFFEST), start, rough ? Math.min(limit, ROUGH_STEPS) : limit);
        // Unless the user has set a limit, later stages share some seconds' worth of steps.
        long affordable = context.settings.maxIterations().isPresent() ? limit : 500_000_000 / context.stepCost();
        long last = first + Math.min(limit, affordable);
        long length = context.steps() - first;
        double objective = Double.POSITIVE_INFINITY;
        boolean free = !rough && context.options.penalty().isEmpty();
        for (int stage = 0; free && result.status() == Status.STATIONARY; stage++) {
            double earlierObjective = objective;
            objective = context.objective(context.toPrivateMechanism(result.iterate()), ratePenalty);
            // The bias along P(U) is of second order in 1/ρ, so a stage removes all but 1/GROWTH² of it.
            double bias = Math.abs(earlierObjective - objective) / (GROWTH * GROWTH - 1);
            Iterate used = withoutUnusedSymbols(result);
            boolean retry = stage < RETRIES && used.x().length == 1;
            if (!retry && bias <= ACCURACY && leakageEffect(result, objective) <= LEAKAGE_EFFECT) {
                break;
            }
            long before = context.steps();
            if (last - before < length) {
                return result.withNote(shortfall(result));
            }
            // At the higher ρ a point that leaks may be worse than the constant mechanism, and descend to it.
            Iterate from = retry ? start : Iterates.at(context.joint, context.toPrivateMechanism(used), beta);
            RunResult finer = stage(beta, GROWTH * result.parameters().penalty(), from, last - before);
            if (finer.status() == Status.OUT_OF_ITERATIONS) {
                return result.withNote(shortfall(result));
            }
            length = context.steps() - before;
            result = finer;
        }
        return result;
    }

    /** Goes to the limit for one ρ. The last run keeps a step, even if discarded ones have used up the limit. */
    private RunResult stage(double beta, double rho, Iterate start, long limit) {
        AdmmParameters draft = context.parameters(beta, rho, PERTURBATION, 0, AdaptiveSchedule.FLOOR);
        if (context.options.proximalWeight().isPresent()) {
            Run run = begin(draft, start);
            run.finish(limit);
            return run.result();
        }
        // This bounds the modulus where all symbols are equally likely, whatever the target.
        double least = Math.max(beta - 1, 1) * start.x().length;
        double allowed = least;
        long last = context.steps() + limit;
        int restarts = 0;
        Iterate from = start;
        Iterate reached = start;
        double move = Double.POSITIVE_INFINITY;
        AndersonAcceleration extrapolation =
                new AndersonAcceleration(start, context.marginal, draft.penalty(), least, 2);
        while (true) {
            Run run = beginWithin(allowed, draft, from);
            long left = Math.max(1, last - context.steps());
            run.finish(restarts < MOST_RESTARTS ? Math.min(SHORT_RUN, left) : left);
            Iterate to = run.iterate();
            if (run.discardedAStep()) {
                allowed *= 2;
                from = to;
                continue;
            }
            RunResult result = run.result();
            if (context.steps() >= last || !run.canGoOn()) {
                return result;
            }
            restarts++;
            if (4 * result.modulus() <= allowed) {
                // Curvature can pass, as when an entry has reached the floor.
                allowed = Math.max(2 * result.modulus(), least);
            }
            double newMove = extrapolation.distance(run.start(), to);
            RatePenalty objective = RatePenalty.linear(beta);
            if (newMove > 2 * move && context.merit(to, objective) > context.merit(reached, objective)) {
                extrapolation.shorten();
                from = reached;
                move = Double.POSITIVE_INFINITY;
            } else {
                extrapolation.lengthen();
                from = extrapolation.after(run.start(), to);
                reached = to;
                move = newMove;
            }
        }
    }

    private Run begin(AdmmParameters parameters, Iterate from) {
        return new Run(context, parameters, from, context.options.tolerance().orElse(TOLERANCE));
    }

    private Run beginWithin(double modulus, AdmmParameters draft, Iterate from) {
        double needed = Math.min(modulus, Math.max(DescentCondition.worstModulus(draft), 1));
        double gamma = MARGIN * DescentCondition.sufficientProximalWeight(context.joint, draft, needed);
        if (!(gamma <= Kernel.LARGEST) || draft.perturbation() == 1) {
            throw new InvalidInputException("no usable gamma meets the convergence condition with tau = "
                    + draft.perturbation() + ": it needs 0 < tau < 1, and gamma grows as tau nears 0");
        }
        Run run = begin(context.parameters(draft.beta(), draft.penalty(), PERTURBATION, gamma, draft.floor()), from);
        run.allowModulus(modulus);
        return run;
    }

    private Iterate withoutUnusedSymbols(RunResult result) {
        AdmmParameters parameters = result.parameters();
        return Iterates.withoutLighterThan(
                result.iterate(),
                parameters.floor() + AdaptiveSchedule.UNUSED_MASS,
                context.marginal,
                parameters.beta());
    }

    private double leakageEffect(RunResult result, double objective) {
        Figures raw = Figures.of(context.joint, Iterates.mechanism(result.iterate()));
        return Math.abs(objective - raw.objective(result.parameters().beta()));
    }

    private static String shortfall(RunResult result) {
        return String.format(
                Locale.ROOT,
                "This is the limit of the finest stage that the steps sufficed for, with rho %.3g."
                        + " A higher limit on iterations allows finer stages.",
                result.parameters().penalty());
    }
}
