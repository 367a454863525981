package org.ppib.solve.exact;

import org.jspecify.annotations.Nullable;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.pricing.Proof;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.BetaBracket;
import org.ppib.solve.search.WorkMeter;

/**
 * The most utility within a rate budget R, with a free alphabet: the paper's P1.
 *
 * <p>The curve is concave, so the search brackets R between the optima at two values of β and shares time between
 * them, which also covers straight pieces. Each β proves that utility is at most (R − bound(β))/β.
 */
final class RateBracketing {
    private static final int MAX_SOLVES = 80;

    /** If the budget is not yet spent at this β, it is probably past the critical rate: ask the linear programme. */
    private static final double LIMIT_BETA = 1000;

    private static final double MAX_BETA = 1e9;

    /** Solves allowed, once the gap is closed, for getting rid of the near-duplicate symbols of a time share. */
    private static final int EXTRA_SOLVES = 4;

    private final ReducedProblem problem;
    private final double rate;
    private final double gap;
    private final Settings settings;
    private final WorkMeter meter;
    private final RoundLog log;

    /** A full tree at every β may reach the work limit, so at first only the β with the best bound gets one. */
    private boolean smallTree = true;

    private BetaBracket bracket;
    private End below;
    private @Nullable End above;
    private ColumnGeneration.@Nullable Result latest;

    /** The result that set the ceiling, if its own tree did not prove that. */
    private ColumnGeneration.@Nullable Result unproved;

    private boolean limitTried;
    private Status status = Status.FEASIBLE;

    /** The proved bound on the utility, and the bound that the search steers by. They differ only with small trees. */
    private double proved;

    private double ceiling;
    private @Nullable Proof proof;

    /** The optimum at an end of the bracket. */
    private record End(double beta, ReducedMechanism mechanism) {}

    RateBracketing(ReducedProblem problem, double rate, Settings settings, WorkMeter meter) {
        this.problem = problem;
        this.rate = rate;
        this.settings = settings;
        this.meter = meter;
        log = new RoundLog(settings, meter);
        gap = settings.gap();
        below = new End(1, ReducedMechanism.constant(problem));
        bracket = new BetaBracket(justBelow(rate));
        bracket.add(below.beta, below.mechanism.rate);
        proved = Math.min(rate, problem.mostUtility());
        ceiling = proved;
    }

    /** Returns a rate that stays within the budget whichever way its rounding goes. */
    static double justBelow(double rate) {
        return Math.max(rate - 1e-12, rate / 2);
    }

    @Nullable
    Proof proof() {
        return proof;
    }

    Candidate run() {
        Candidate found = narrow();
        ColumnGeneration.Result guide = unproved;
        if (guide == null || isProved(found) || meter.exhausted()) {
            return found;
        }
        ColumnGeneration.Result full = searchAt(guide.beta()).near(guide);
        prove(full.proof());
        if (isProved(found) || meter.exhausted()) {
            return found;
        }
        double gain =
                guide.mechanism().objective(guide.beta()) - full.mechanism().objective(guide.beta());
        if (!full.complete() && gain <= gap * guide.beta()) {
            return found;
        }
        // The small trees missed a symbol, so the ends of the bracket were not optimal.
        smallTree = !full.complete();
        latest = full;
        ceiling = proved;
        below = new End(1, ReducedMechanism.constant(problem));
        above = null;
        limitTried = false;
        bracket = new BetaBracket(justBelow(rate));
        bracket.add(below.beta, below.mechanism.rate);
        place(new End(full.beta(), full.mechanism()));
        Candidate again = narrow();
        return again.mechanism().utility > found.mechanism().utility ? again : found;
    }

    private boolean isProved(Candidate found) {
        return proved - found.mechanism().utility <= 0.9 * gap;
    }

    private Candidate narrow() {
        ReducedMechanism best = below.mechanism;
        int extra = 0;
        for (int solves = 0; solves < MAX_SOLVES && (solves == 0 || !meter.exhausted()); solves++) {
            boolean unbounded = above == null && (rate >= problem.rateCap || below.beta >= LIMIT_BETA);
            if (unbounded && !limitTried && problem.relaxation == null && LpColumnGeneration.accepts(problem)) {
                solveLimit();
            } else if (!solveAt(nextBeta(solves))) {
                break;
            }
            End upper = above;
            if (ceiling - below.mechanism.utility <= gap / 2 && below.mechanism.symbols > 1) {
                log.bracketed(solves + 1, below.mechanism, proved);
                return new Candidate(below.mechanism, status);
            }
            ReducedMechanism mixed = upper == null ? below.mechanism : shared(below.mechanism, upper.mechanism);
            best = mixed.utility > best.utility - gap / 10 ? mixed : best;
            log.bracketed(solves + 1, best, proved);
            // Sharing time with the constant mechanism adds a symbol, but no near-duplicates.
            boolean compact = upper == null
                    || below.mechanism.symbols == 1
                    || best.symbols <= Math.max(below.mechanism.symbols, upper.mechanism.symbols);
            boolean closed = ceiling - best.utility <= 0.8 * gap;
            if ((closed && (compact || extra++ >= EXTRA_SOLVES)) || (limitTried && below.beta > MAX_BETA)) {
                break;
            }
        }
        return new Candidate(best, status.isSuccess() ? Status.FEASIBLE : status);
    }

    private ReducedMechanism shared(ReducedMechanism low, ReducedMechanism high) {
        double share = Math.max(0, (justBelow(rate) - low.rate) / (high.rate - low.rate));
        ReducedMechanism mixed = low.sharingTime(high, share);
        return mixed.condensed(Integer.MAX_VALUE, Math.min(gap / 20, 1e-4 * mixed.utility));
    }

    private double nextBeta(int solves) {
        End upper = above;
        if (upper == null || upper.beta > 16 * below.beta) {
            return 4 * below.beta;
        }
        double rise = upper.mechanism.utility - below.mechanism.utility;
        double chord = (upper.mechanism.rate - below.mechanism.rate) / rise;
        // The chord's slope finds a straight piece at once, and otherwise splits the bracket about in half.
        if ((solves % 3 == 2 || below.mechanism.symbols == 1) && bracket.contains(chord)) {
            return chord;
        }
        double aim = Math.max(rate - gap * below.beta / 20, (rate + below.mechanism.rate) / 2);
        return bracket.next(aim);
    }

    /** Narrows the bracket, or returns false if it cannot be narrowed. */
    private boolean solveAt(double beta) {
        if (!bracket.contains(beta) || beta > MAX_BETA) {
            return false;
        }
        ColumnGeneration search = smallTree ? searchAt(beta).smallTree() : searchAt(beta);
        ColumnGeneration.Result result = latest == null ? search.cold() : search.near(latest);
        latest = result;
        status = result.status();
        prove(result.proof());
        double expected = (Math.min(rate, problem.rateCap) - result.mechanism().objective(beta)) / beta + gap / 10;
        if (!result.complete() && expected < ceiling) {
            ceiling = expected;
            unproved = result;
        }
        place(new End(beta, result.mechanism()));
        return status != Status.OUT_OF_ITERATIONS;
    }

    /** A gap in the objective is β times that gap in the utility. */
    private ColumnGeneration searchAt(double beta) {
        return new ColumnGeneration(problem, beta, gap * beta / 10, settings, meter);
    }

    private void solveLimit() {
        limitTried = true;
        LpColumnGeneration.Result limit = new LpColumnGeneration(problem, settings, meter).solve();
        prove(limit.proof());
        // A programme that fell short is no end of the bracket: larger values of β may still do better.
        if (limit.bound() - limit.mechanism().utility <= gap / 2 || (meter.exhausted() && latest == null)) {
            status = limit.status();
            place(new End(Double.POSITIVE_INFINITY, limit.mechanism()));
        }
    }

    private void prove(Proof candidate) {
        double bound = candidate.mostUtility(rate);
        if (bound < proved) {
            proved = bound;
            ceiling = Math.min(ceiling, bound);
            proof = candidate;
        }
    }

    private void place(End end) {
        if (bracket.add(end.beta, end.mechanism.rate)) {
            below = end;
        } else {
            above = end;
        }
    }
}
