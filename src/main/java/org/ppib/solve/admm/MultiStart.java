package org.ppib.solve.admm;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ppib.model.Iterate;
import org.ppib.model.Mechanism;
import org.ppib.solve.admm.Schedule.Aim;
import org.ppib.solve.admm.Schedule.Result;

/** Descends roughly from several starts, then all the way from the most promising. */
final class MultiStart {
    /** Lifts a deterministic mechanism off the floor, so that it can be made private again. */
    private static final double BLUR = 0.05;

    private final RunContext splitting;
    private final Schedule descent;
    private final SplittableRandom random;

    MultiStart(RunContext splitting, Schedule descent) {
        this.splitting = splitting;
        this.descent = descent;
        random = new SplittableRandom(splitting.settings.seed());
    }

    int starts() {
        return splitting.options.starts().orElse(descent.defaultStarts());
    }

    /** Tries the given points and this many seeded ones, at least one in all. */
    Result best(Aim aim, List<Iterate> given, int seeded) {
        long limit = splitting.settings.maxIterations().orElse(descent.defaultLimit());
        if (given.size() + seeded == 1) {
            return descent.from(seeded == 1 ? seeded(aim, 0) : given.get(0), aim, false, limit);
        }
        Result best = null;
        double least = Double.POSITIVE_INFINITY;
        long spent = 0;
        for (int i = 0; i < given.size() + seeded && (i == 0 || !splitting.deadline.passed()); i++) {
            long before = splitting.steps;
            int index = i - given.size();
            Iterate start;
            if (index < 0) {
                start = given.get(i);
            } else if (best != null && index >= 2 && index % 2 == 0 && splitting.symbols() > 2) {
                start = varied(best.iterate(), aim, index / 2);
            } else {
                start = seeded(aim, index / 2 + index);
            }
            Result result = descent.from(start, aim, true, Math.max(1, limit - 1));
            double objective = splitting.objective(splitting.release(result.iterate()), aim);
            if (best == null || objective < least) {
                best = result;
                least = objective;
                spent = splitting.steps - before;
            }
        }
        Iterate winner = Objects.requireNonNull(best).iterate();
        return descent.from(winner, aim, false, Math.max(1, limit - spent));
    }

    private Iterate seeded(Aim aim, int index) {
        return startAt(clustered(splitting.symbols(), index), aim);
    }

    /** Clusterings alternate between nearly clean and very noisy, which reach different basins. */
    private Mechanism clustered(int symbols, int index) {
        return Iterates.clustered(splitting.joint, symbols, index % 2 == 0 ? 0.1 : 1, random);
    }

    /** Gives the best point so far a new symbol, in place of its most dispensable one if the alphabet is full. */
    private Iterate varied(Iterate best, Aim aim, int index) {
        Iterate kept = best.x().length < splitting.symbols()
                ? best
                : Iterates.withClosestMerged(best, splitting.marginal, aim.beta());
        Mechanism donor = clustered(2 * splitting.symbols(), index);
        int taken = random.nextInt(donor.symbols());
        double[][] channel = Iterates.mechanism(kept).toArray();
        int symbols = channel[0].length;
        for (int x = 0; x < channel.length; x++) {
            double share = donor.probability(x, taken);
            channel[x] = Arrays.copyOf(channel[x], symbols + 1);
            for (int u = 0; u < symbols; u++) {
                channel[x][u] = (1 - share) * ((1 - BLUR) * channel[x][u] + BLUR / symbols);
            }
            channel[x][symbols] = share;
        }
        return startAt(Mechanism.of(channel), aim);
    }

    /** A start that leaks would spend its first steps on a problem without privacy. */
    private Iterate startAt(Mechanism mechanism, Aim aim) {
        return Iterates.at(splitting.joint, splitting.madePrivate(mechanism), aim.beta());
    }
}
