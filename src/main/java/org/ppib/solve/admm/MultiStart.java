package org.ppib.solve.admm;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ppib.model.Iterate;
import org.ppib.model.Mechanism;
import org.ppib.solve.Status;
import org.ppib.solve.search.Clusterings;
import org.ppib.solve.search.SymbolSplit;

/**
 * Descends roughly from several starts, then all the way from the most promising. Starts are {@link Clusterings}, and
 * variations of the best point so far.
 */
final class MultiStart {
    /** Lifts a deterministic mechanism off the floor, so that it can be made private again. */
    private static final double UNIFORM_SHARE = 0.05;

    private final RunContext context;
    private final Schedule schedule;
    private final SplittableRandom random;

    MultiStart(RunContext context, Schedule schedule) {
        this.context = context;
        this.schedule = schedule;
        random = new SplittableRandom(context.settings.seed());
    }

    int starts() {
        return context.options.starts().orElse(schedule.defaultStarts());
    }

    /** Tries the given points and this many seeded ones, at least one in all. */
    RunResult best(RatePenalty ratePenalty, List<Iterate> given, int seeded) {
        long limit = context.settings.maxIterations().orElse(schedule.defaultLimit());
        if (given.size() + seeded == 1) {
            return finish(seeded == 1 ? seeded(ratePenalty, 0) : given.get(0), ratePenalty, limit);
        }
        RunResult best = null;
        double least = Double.POSITIVE_INFINITY;
        long spent = 0;
        for (int i = 0; i < given.size() + seeded && (i == 0 || !context.deadline.passed()); i++) {
            long before = context.steps();
            int index = i - given.size();
            Iterate start;
            if (index < 0) {
                start = given.get(i);
            } else if (best != null && index >= 2 && index % 2 == 0 && context.symbols() > 2) {
                start = varied(best.iterate(), ratePenalty, index / 2);
            } else {
                start = seeded(ratePenalty, index / 2 + index);
            }
            RunResult result = schedule.from(start, ratePenalty, true, Math.max(1, limit - 1));
            double objective = context.objective(context.toPrivateMechanism(result.iterate()), ratePenalty);
            if (best == null || objective < least) {
                best = result;
                least = objective;
                spent = context.steps() - before;
            }
        }
        Iterate winner = Objects.requireNonNull(best).iterate();
        return finish(winner, ratePenalty, Math.max(1, limit - spent));
    }

    /** Descends all the way, and on from a {@link SymbolSplit} for as long as the point reached is a saddle. */
    private RunResult finish(Iterate start, RatePenalty ratePenalty, long limit) {
        long last = context.steps() + limit;
        RunResult result = schedule.from(start, ratePenalty, false, limit);
        for (int splits = 1; splits < context.symbols() && result.status() == Status.STATIONARY; splits++) {
            double beta = result.parameters().beta();
            Mechanism reached = context.toPrivateMechanism(result.iterate());
            Optional<Mechanism> split = SymbolSplit.below(
                    context.objective(reached, RatePenalty.linear(beta)),
                    context.joint,
                    context.toPrivateMechanism(withASpareSymbol(result.iterate(), beta)),
                    beta);
            if (split.isEmpty() || context.steps() >= last || context.deadline.passed()) {
                break;
            }
            RunResult onward =
                    schedule.from(startAt(split.get(), ratePenalty), ratePenalty, false, last - context.steps());
            if (context.objective(context.toPrivateMechanism(onward.iterate()), ratePenalty)
                    >= context.objective(reached, ratePenalty)) {
                break;
            }
            result = onward;
        }
        return result;
    }

    /** Merges an unused symbol away or, if the alphabet is still full, the two that are most alike. */
    private Iterate withASpareSymbol(Iterate iterate, double beta) {
        Iterate used = Iterates.withoutLighterThan(iterate, AdaptiveSchedule.UNUSED_MASS, context.marginal, beta);
        return used.x().length < context.symbols() ? used : Iterates.withClosestMerged(used, context.marginal, beta);
    }

    private Iterate seeded(RatePenalty ratePenalty, int index) {
        return startAt(Clusterings.draw(context.joint, context.symbols(), index, random), ratePenalty);
    }

    /** Gives the best point so far a new symbol, in place of its most dispensable one if the alphabet is full. */
    private Iterate varied(Iterate best, RatePenalty ratePenalty, int index) {
        Iterate kept = withASpareSymbol(best, ratePenalty.beta());
        Mechanism donor = Clusterings.draw(context.joint, 2 * context.symbols(), index, random);
        int taken = random.nextInt(donor.symbols());
        double[][] channel = Iterates.mechanism(kept).toArray();
        int symbols = channel[0].length;
        for (int input = 0; input < channel.length; input++) {
            double share = donor.probability(input, taken);
            channel[input] = Arrays.copyOf(channel[input], symbols + 1);
            for (int u = 0; u < symbols; u++) {
                channel[input][u] = (1 - share) * ((1 - UNIFORM_SHARE) * channel[input][u] + UNIFORM_SHARE / symbols);
            }
            channel[input][symbols] = share;
        }
        return startAt(Mechanism.of(channel), ratePenalty);
    }

    /** A start that leaks would spend its first steps on a problem without privacy. */
    private Iterate startAt(Mechanism mechanism, RatePenalty ratePenalty) {
        return Iterates.at(context.joint, context.madePrivate(mechanism), ratePenalty.beta());
    }
}
