package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Status;
import org.ppib.solve.projection.BetaContinuation;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.BetaBracket;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * Local search for the most utility within a rate budget, with a fixed alphabet.
 *
 * <p>That curve need not be concave, so no fixed β reaches all of it. Each plain step instead chooses the β at which
 * Σ_x p(x) KL(z_x ‖ q) meets the rate budget: still a convex problem, and the rate is at most that divergence. Pairs of
 * steps are extrapolated (SQUAREM), and the result is kept only if it is better.
 *
 * <p>SQUAREM is from Varadhan and Roland, "Simple and globally convergent methods for accelerating the convergence of
 * any EM algorithm", Scandinavian Journal of Statistics 35 (2008).
 */
final class FixedAlphabetRateDescent {
    /**
     * Where the rate budget is out of reach, the utility given up by stopping at this β is about 1e-7 times the rate.
     */
    private static final double MAX_BETA = 1e7;

    /** The divergence ends this close below the rate budget. Utility errs by this over β. */
    private static final double RATE_ACCURACY = 1e-11;

    private static final double STILL = 1e-13;
    private static final int MAX_TRIES = 60;

    private final ReducedProblem problem;
    private final double rate;
    private final WorkMeter meter;

    /** The derivative of the divergence in ln β, as last measured. */
    private double slope = 1;

    /** A step's result. It is {@code rising} if it stopped below the rate budget only because β may rise no faster. */
    private record Step(
            double beta, ReducedMechanism mechanism, List<SymbolParameters> next, double divergence, boolean rising) {}

    FixedAlphabetRateDescent(ReducedProblem problem, double rate, WorkMeter meter) {
        this.problem = problem;
        this.rate = RateBracketing.justBelow(rate);
        this.meter = meter;
    }

    Candidate run(List<SymbolParameters> start, long maxSteps) {
        Step current = null;
        // Until the first step has spent the rate budget, its predictions stay as given: refitting would collapse them.
        for (double beta = 4; current == null || current.rising; beta = current.beta) {
            current = step(start, beta, false);
            if (current == null) {
                return new Candidate(ReducedMechanism.constant(problem), Status.INACCURATE);
            }
            if (current.beta > 1e3) {
                break;
            }
        }
        double longest = 4;
        for (long steps = 1; steps < maxSteps; steps += 3) {
            if (meter.exhausted()) {
                return new Candidate(current.mechanism, meter.outOfTime() ? Status.OUT_OF_TIME : Status.FEASIBLE);
            }
            Step first = step(current.next, current.beta, true);
            Step second = first == null ? null : step(first.next, first.beta, true);
            if (first == null || second == null) {
                return new Candidate(current.mechanism, Status.INACCURATE);
            }
            Step leap = step(extrapolated(current.next, first.next, second.next, longest), second.beta, true);
            boolean better = leap != null && leap.mechanism.utility >= second.mechanism.utility;
            longest = better ? longest * 2 : Math.max(2, longest / 4);
            Step reached = better && leap != null ? leap : second;
            boolean still = !reached.rising && reached.mechanism.utility <= current.mechanism.utility + STILL;
            current = reached;
            if (still) {
                return new Candidate(current.mechanism, Status.STATIONARY);
            }
        }
        return new Candidate(current.mechanism, Status.OUT_OF_ITERATIONS);
    }

    /** Finds the β that spends the rate budget. Returns null if no projection within it converged. */
    private @Nullable Step step(List<SymbolParameters> state, double lastBeta, boolean warm) {
        meter.countSteps(1);
        double ceiling = Math.min(lastBeta * BetaContinuation.FACTOR, MAX_BETA);
        double wanted = rate - Math.min(RATE_ACCURACY, rate) / 2;
        BetaBracket bracket = new BetaBracket(rate);
        double beta = lastBeta;
        double suited = warm ? lastBeta : 0;
        List<SymbolParameters> symbols = state;
        Step within = null;
        Step last = null;
        for (int tries = 0; tries < MAX_TRIES && bracket.contains(beta) && bracket.width() >= 1e-14; tries++) {
            FeasiblePoint point = FeasiblePoint.of(problem, symbols, suited, beta, SearchPolicy.MIN_BARRIER, meter);
            if (point == null) {
                break;
            }
            Step trial = measure(point, beta >= ceiling);
            if (bracket.add(beta, trial.divergence)) {
                within = trial;
                if (trial.divergence >= rate - RATE_ACCURACY || beta >= ceiling) {
                    break;
                }
            }
            if (last != null) {
                slope = Math.max((trial.divergence - last.divergence) / Math.log(trial.beta / last.beta), 1e-12);
            }
            if (Double.isFinite(bracket.width())) {
                beta = bracket.next(wanted);
            } else {
                // Until there are two ends, the last slope measured says how far to go.
                double factor = Math.exp((wanted - trial.divergence) / slope);
                beta = Math.min(beta * Math.max(factor, 1 / BetaContinuation.FACTOR), ceiling);
            }
            last = trial;
            symbols = point.state;
            suited = point.beta;
        }
        return within;
    }

    private Step measure(FeasiblePoint point, boolean atCeiling) {
        ReducedMechanism mechanism = point.projection.mechanism();
        double total = 0;
        for (SymbolParameters symbol : point.state) {
            total += symbol.weight;
        }
        double divergence = mechanism.rate;
        for (int u = 0; u < mechanism.symbols; u++) {
            double mass = mechanism.mass(u);
            divergence += mass > 0 ? mass * Math.log(mass * total / point.state.get(u).weight) : 0;
        }
        boolean rising = atCeiling && point.beta < 0.99 * MAX_BETA;
        return new Step(point.beta, mechanism, point.plainStep(), divergence, rising);
    }

    /** SQUAREM's extrapolation of three successive states, in the logarithms of P(U, Y). */
    private List<SymbolParameters> extrapolated(
            List<SymbolParameters> start, List<SymbolParameters> middle, List<SymbolParameters> end, double longest) {
        int symbols = end.size();
        double[][] first = new double[symbols][problem.targets];
        double[][] second = new double[symbols][problem.targets];
        double firstNorm = 0;
        double secondNorm = 0;
        for (int u = 0; u < symbols; u++) {
            for (int y = 0; y < problem.targets; y++) {
                first[u][y] = logMass(middle.get(u), y) - logMass(start.get(u), y);
                second[u][y] = logMass(end.get(u), y) - logMass(middle.get(u), y) - first[u][y];
                double mass = end.get(u).weight * end.get(u).prediction[y];
                firstNorm += mass * first[u][y] * first[u][y];
                secondNorm += mass * second[u][y] * second[u][y];
            }
        }
        double length = secondNorm > 0 ? Math.max(1, Math.min(Math.sqrt(firstNorm / secondNorm), longest)) : 1;
        List<SymbolParameters> leap = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            double[] row = new double[problem.targets];
            for (int y = 0; y < row.length; y++) {
                double beyond = 2 * (length - 1) * first[u][y] + (length * length - 1) * second[u][y];
                row[y] = Math.exp(logMass(end.get(u), y) + Math.max(-3, Math.min(beyond, 3)));
            }
            leap.add(end.get(u).movedTo(DoubleArrays.sum(row), row));
        }
        return leap;
    }

    private static double logMass(SymbolParameters symbol, int y) {
        return Math.log(symbol.weight) + symbol.logPrediction[y];
    }
}
