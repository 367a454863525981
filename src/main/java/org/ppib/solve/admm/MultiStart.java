package org.ppib.solve.admm;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.numeric.DoubleArrays;

/**
 * Descends roughly from several starts, then all the way from the most promising. Starts are clusterings, seeded as in
 * k-means++ (Arthur and Vassilvitskii, SODA 2007), and variations of the best point so far.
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
            return schedule.from(seeded == 1 ? seeded(ratePenalty, 0) : given.get(0), ratePenalty, false, limit);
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
        return schedule.from(winner, ratePenalty, false, Math.max(1, limit - spent));
    }

    private Iterate seeded(RatePenalty ratePenalty, int index) {
        return startAt(clustered(context.symbols(), index), ratePenalty);
    }

    /**
     * Returns a soft clustering of the inputs by P(Y|x) − E[P(Y|X) | S], the part of the target that the secret does
     * not explain. Starts near the constant mechanism often fall back to it although something better exists.
     */
    private Mechanism clustered(int symbols, int index) {
        // Clusterings alternate between nearly clean and very noisy, which reach different basins.
        double noise = index % 2 == 0 ? 0.1 : 1;
        JointDistribution joint = context.joint;
        double[] marginal = joint.inputMarginal();
        double[][] features = unexplained(joint);
        double[][] centres = new double[symbols][];
        double[] distance = new double[marginal.length];
        double[] chance = marginal.clone();
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int u = 0; u < symbols; u++) {
            // As in k-means++, a new centre is likelier to lie far from the others.
            centres[u] = features[draw(chance)];
            for (int input = 0; input < marginal.length; input++) {
                distance[input] = Math.min(distance[input], DoubleArrays.squaredDistance(features[input], centres[u]));
                chance[input] = marginal[input] * distance[input];
            }
        }
        double variance = Double.MIN_NORMAL;
        for (int input = 0; input < marginal.length; input++) {
            variance += marginal[input] * DoubleArrays.dot(features[input], features[input]);
        }
        double[][] channel = new double[marginal.length][symbols];
        for (int input = 0; input < marginal.length; input++) {
            double total = 0;
            for (int u = 0; u < symbols; u++) {
                double excess =
                        (DoubleArrays.squaredDistance(features[input], centres[u]) - distance[input]) / variance;
                channel[input][u] =
                        (Math.exp(-symbols * excess) + 0.1 / symbols) * Math.exp(noise * random.nextGaussian());
                total += channel[input][u];
            }
            for (int u = 0; u < symbols; u++) {
                channel[input][u] /= total;
            }
        }
        return Mechanism.of(channel);
    }

    private static double[][] unexplained(JointDistribution joint) {
        double[] marginal = joint.inputMarginal();
        double[] secretMarginal = joint.secretMarginal();
        double[][] secretInput = joint.secretInput();
        double[][] targetInput = joint.targetInput();
        double[][] features = new double[marginal.length][targetInput.length];
        for (int y = 0; y < targetInput.length; y++) {
            for (int input = 0; input < marginal.length; input++) {
                features[input][y] = targetInput[y][input] / marginal[input];
            }
            for (int s = 0; s < secretInput.length; s++) {
                double mean = 0;
                for (int input = 0; input < marginal.length; input++) {
                    mean += secretInput[s][input] / secretMarginal[s] * (targetInput[y][input] / marginal[input]);
                }
                for (int input = 0; input < marginal.length; input++) {
                    features[input][y] -= secretInput[s][input] / marginal[input] * mean;
                }
            }
        }
        return features;
    }

    private int draw(double[] chances) {
        double rest = DoubleArrays.sum(chances) * random.nextDouble();
        int index = 0;
        while (index < chances.length - 1 && rest >= chances[index]) {
            rest -= chances[index++];
        }
        return index;
    }

    /** Gives the best point so far a new symbol, in place of its most dispensable one if the alphabet is full. */
    private Iterate varied(Iterate best, RatePenalty ratePenalty, int index) {
        Iterate kept = best.x().length < context.symbols()
                ? best
                : Iterates.withClosestMerged(best, context.marginal, ratePenalty.beta());
        Mechanism donor = clustered(2 * context.symbols(), index);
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
