package org.ppib.solve;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ppib.model.Iterate;
import org.ppib.solve.SplittingDescent.Aim;
import org.ppib.solve.SplittingDescent.Result;

/** Descends roughly from several starts, then all the way from the most promising. */
final class SplittingStarts {
    private final Splitting splitting;
    private final SplittingDescent descent;
    private final SplittableRandom random;

    SplittingStarts(Splitting splitting, SplittingDescent descent) {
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
            Iterate start = i < given.size() ? given.get(i) : seeded(aim, i - given.size());
            Result result = descent.from(start, aim, true, Math.max(1, limit - 1));
            double merit = splitting.merit(result.iterate(), aim);
            if (best == null || merit < least) {
                best = result;
                least = merit;
                spent = splitting.steps - before;
            }
        }
        Iterate winner = Objects.requireNonNull(best).iterate();
        return descent.from(winner, aim, false, Math.max(1, limit - spent));
    }

    /** Clusterings alternate between nearly clean and very noisy, which reach different basins. */
    private Iterate seeded(Aim aim, int index) {
        double noise = index % 2 == 0 ? 0.1 : 1;
        return Iterates.at(
                splitting.joint, Iterates.clustered(splitting.joint, splitting.symbols(), noise, random), aim.beta());
    }
}
