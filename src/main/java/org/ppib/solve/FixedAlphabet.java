package org.ppib.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ppib.model.Goal;

/**
 * The best mechanism that can be found with fewer symbols than the optimum has. It descends from the optimum merged
 * down to size and from seeded random starts, and then swaps single symbols for the optimum's while that helps.
 */
final class FixedAlphabet {
    /** A few seconds of restarts for a large problem; a small one gets all of them. */
    private static final double WORK_PER_BATCH = 3e9;

    private static final int MAX_STARTS = 32;
    private static final int MIN_STARTS = 2;
    private static final int MAX_SWEEPS = 6;
    private static final double TOLERANCE = 1e-9;

    private final Atoms atoms;
    private final Goal goal;
    private final Settings settings;
    private final Budget total;
    private final int symbols;
    private final Restarts restarts;

    FixedAlphabet(Atoms atoms, Goal goal, Settings settings, Deadline deadline, Budget total) {
        this.atoms = atoms;
        this.goal = goal;
        this.settings = settings;
        this.total = total;
        symbols = settings.symbols().orElseThrow();
        restarts = new Restarts(atoms, goal, settings, deadline, total, this::descend);
    }

    /** Searches, given the best channel with a free alphabet. */
    Candidate best(Channel free) {
        Channel merged = free.condensed(symbols, 0);
        restarts.offer(new Candidate(merged, Status.FEASIBLE));
        double before = total.spent();
        restarts.tryAll(List.of(merged.toSymbols()));
        int count = (int) Math.max(MIN_STARTS, Math.min(MAX_STARTS, WORK_PER_BATCH / (total.spent() - before + 1)));
        if (symbols > 1) {
            restarts.tryAll(Restarts.random(atoms, count, symbols, settings.seed()));
            List<Symbol> spares = free.toSymbols();
            SplittableRandom random = new SplittableRandom(settings.seed());
            int sweep = 0;
            while (sweep < MAX_SWEEPS && restarts.tryAll(swaps(spares, count, random))) {
                sweep++;
            }
        }
        Candidate best = restarts.best();
        return new Candidate(best.channel().condensed(symbols, 1e-14), best.status());
    }

    /** Returns starts that differ from the best in one symbol: all of them, or a random choice. */
    private List<List<Symbol>> swaps(List<Symbol> spares, int count, SplittableRandom random) {
        List<Symbol> current = restarts.best().channel().toSymbols();
        List<List<Symbol>> starts = new ArrayList<>();
        for (Symbol spare : spares) {
            for (int u = current.size() < symbols ? -1 : 0; u < current.size(); u++) {
                List<Symbol> start = new ArrayList<>(current);
                if (u >= 0) {
                    start.remove(u);
                }
                start.add(spare);
                starts.add(random.nextInt(starts.size() + 1), start);
            }
        }
        return starts.subList(0, Math.min(count, starts.size()));
    }

    private Candidate descend(List<Symbol> start, Budget budget) {
        long maxSteps = settings.maxIterations().orElse(NewtonDescent.DEFAULT_MAX_STEPS);
        if (!(goal instanceof Goal.TradeOff tradeOff)) {
            double rate = goal instanceof Goal.RateBudget limit ? limit.rate() : Double.POSITIVE_INFINITY;
            return new RateDescent(atoms, rate, budget).run(start, maxSteps);
        }
        Position position = Position.of(atoms, start, 0, tradeOff.beta(), NewtonDescent.FAINT_BARRIER, budget);
        if (position == null) {
            return new Candidate(Channel.constant(atoms), Status.INACCURATE);
        }
        NewtonDescent descent = new NewtonDescent(atoms, position, maxSteps, budget);
        Status status = descent.run(TOLERANCE + position.noise());
        return new Candidate(descent.position().projection.channel(), status);
    }
}
