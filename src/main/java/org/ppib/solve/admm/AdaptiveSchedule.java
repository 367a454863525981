package org.ppib.solve.admm;

import org.ppib.kernel.DescentCondition;
import org.ppib.model.Iterate;

/**
 * The default: short runs outside the theorem, each started at the {@link AndersonAcceleration} of those before it.
 * Between runs ρ follows the lightest symbol, and symbols that are duplicates or all but unused are merged away.
 */
final class AdaptiveSchedule implements Schedule {
    /** Leaves ‖Ax − Bz‖ = (τ/ρ)‖λ‖ far below the tolerance. */
    static final double PERTURBATION = 1e-9;

    /** Costs the objective about β times as much. */
    static final double FLOOR = 1e-10;

    /** γ/β. */
    static final double PROXIMAL_SHARE = 0.1;

    static final double TOLERANCE = 1e-8;

    /** H⁰ can curve by −β/P(u) along P(u), and the steps are unstable unless ρ is some multiple of that. */
    private static final double PENALTY_MARGIN = 2;

    private static final int RUN_LENGTH = 4;
    private static final double ROUGH_TOLERANCE = 1e-5;
    private static final long ROUGH_STEPS = 400;
    static final double UNUSED_MASS = 1e-6;

    /** Runs without progress after which ρ and γ are doubled, at most to this multiple. */
    private static final int PATIENCE = 25;

    private static final double LARGEST_PENALTY_FACTOR = 64;

    /** A descent that ends above its start is repeated with ρ and γ this many times as large. */
    private static final double DAMPING = 8;

    /** Changes of the objective below this share of β do not count. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Eigenvalues below the first are rounding, and ρ does not follow them below the second. */
    private static final double NULL_EIGENVALUE = 1e-12;

    private static final double WEAKEST_CONSTRAINT = 1e-4;

    private final RunContext context;
    /** The least eigenvalue of bD⁻¹bᵀ that is not zero. Leaking is cheap unless ρ times this outweighs β. */
    private final double weakestConstraint;

    AdaptiveSchedule(RunContext context) {
        this.context = context;
        double least = 1;
        for (double eigenvalue : DescentCondition.eigenvalues(context.joint, context.marginal)) {
            least = eigenvalue > NULL_EIGENVALUE ? Math.min(least, eigenvalue) : least;
        }
        weakestConstraint = Math.max(least, WEAKEST_CONSTRAINT);
    }

    @Override
    public long defaultLimit() {
        return 20_000;
    }

    @Override
    public int defaultStarts() {
        return (int) Math.max(3, Math.min(16, 400_000 / context.stepCost()));
    }

    @Override
    public boolean followsRate() {
        return true;
    }

    @Override
    public RunResult from(Iterate start, RatePenalty ratePenalty, boolean rough, long limit) {
        double tolerance = context.options.tolerance().orElse(TOLERANCE);
        long last = rough ? Math.min(limit, ROUGH_STEPS) : limit;
        long end = context.steps() + limit;
        double wanted = rough ? Math.max(tolerance, ROUGH_TOLERANCE) : tolerance;
        double atStart = context.objective(context.toPrivateMechanism(start), ratePenalty);
        RunResult best = null;
        double least = Double.POSITIVE_INFINITY;
        // Where H⁰ is very concave, long steps jump between corners and can end above the start. Shorter ones descend.
        for (double factor = 1; ; factor *= DAMPING) {
            RunResult result =
                    new State(start, ratePenalty, wanted, factor).upTo(Math.min(last, end - context.steps()));
            double reached = context.objective(context.toPrivateMechanism(result.iterate()), ratePenalty);
            if (best == null || reached < least) {
                best = result;
                least = reached;
            }
            if (least <= atStart + ROUGH_TOLERANCE * ratePenalty.beta()
                    || factor >= LARGEST_PENALTY_FACTOR
                    || context.steps() >= end
                    || context.deadline.passed()) {
                return best;
            }
        }
    }

    /** The state between two runs. */
    private final class State {
        private final RatePenalty ratePenalty;
        private final double tolerance;
        private Iterate accepted;
        private Iterate next;
        private boolean extrapolated;
        private AndersonAcceleration extrapolation;
        private double penalty;
        private double penaltyFactor;
        private double move;
        private double merit;
        private double leastMove;
        private double leastMerit;
        private int idleRuns;

        State(Iterate start, RatePenalty ratePenalty, double tolerance, double penaltyFactor) {
            this.penaltyFactor = penaltyFactor;
            this.ratePenalty = ratePenalty;
            this.tolerance = tolerance;
            accepted = start;
            next = start;
            // A placeholder: the first call of adapt() replaces it, as the penalty is still zero.
            extrapolation = new AndersonAcceleration(start, context.marginal, 1, 1, 2);
            forgetProgress();
        }

        RunResult upTo(long limit) {
            long left = limit;
            while (true) {
                adapt();
                Iterate from = Iterates.above(next, context.options.floor().orElse(FLOOR));
                double beta =
                        ratePenalty.stiffness() == 0 ? ratePenalty.beta() : ratePenalty.betaAt(context.rate(from));
                Run run = new Run(
                        context,
                        context.parameters(beta, penalty, PERTURBATION, proximalWeight(), FLOOR),
                        from,
                        tolerance);
                run.advance(Math.min(RUN_LENGTH, left));
                left -= run.length();
                if (left == 0 || context.deadline.passed()) {
                    return run.result();
                }
                Iterate to = run.iterate();
                if (!run.converged() || !keepsItsBeta(to, beta)) {
                    acceptOrReject(from, to);
                } else if (!mergeDuplicates(to)) {
                    return run.result();
                }
            }
        }

        private boolean keepsItsBeta(Iterate to, double beta) {
            return ratePenalty.stiffness() == 0
                    || Math.abs(ratePenalty.betaAt(context.rate(to)) / beta - 1) <= 10 * tolerance;
        }

        /** β answers to the rate one run late, so a stiffer rate penalty needs shorter steps. */
        private double proximalWeight() {
            return penaltyFactor * (PROXIMAL_SHARE + ratePenalty.stiffness() * ratePenalty.rate()) * ratePenalty.beta();
        }

        /** Drops unused symbols, and resets ρ when the lightest symbol's mass has changed by much. */
        private void adapt() {
            Iterate used = Iterates.withoutLighterThan(accepted, UNUSED_MASS, context.marginal, ratePenalty.beta());
            if (used.x().length < accepted.x().length) {
                restartAt(used);
            }
            double lightest = 1;
            for (double mass : Iterates.mechanism(accepted).marginal(context.marginal)) {
                lightest = Math.min(lightest, mass);
            }
            double wanted = penaltyFactor * PENALTY_MARGIN * ratePenalty.beta() / Math.min(lightest, weakestConstraint);
            if (wanted > 1.5 * penalty || wanted < penalty / 2) {
                penalty = wanted;
                extrapolation = new AndersonAcceleration(
                        accepted, context.marginal, penalty, proximalWeight(), extrapolation.horizon());
                move = Double.POSITIVE_INFINITY;
            }
        }

        /** Keeps a run, unless it began at an extrapolation and both moved much more and ended higher than the one before. */
        private void acceptOrReject(Iterate from, Iterate to) {
            double newMove = extrapolation.distance(from, to);
            double newMerit = context.merit(to, ratePenalty);
            if (extrapolated && newMove > 2 * move && newMerit > merit) {
                extrapolation.shorten();
                next = accepted;
                extrapolated = false;
                return;
            }
            if (extrapolated) {
                extrapolation.lengthen();
            }
            move = newMove;
            merit = newMerit;
            accepted = to;
            next = extrapolation.after(from, to);
            extrapolated = true;
            if (move < 0.9 * leastMove || merit < leastMerit - 10 * NEGLIGIBLE * ratePenalty.beta()) {
                leastMove = Math.min(leastMove, move);
                leastMerit = Math.min(leastMerit, merit);
                idleRuns = 0;
            } else if (++idleRuns > PATIENCE) {
                penaltyFactor = penaltyFactor < LARGEST_PENALTY_FACTOR ? 2 * penaltyFactor : 1;
                forgetProgress();
            }
        }

        /** Merges the two most alike symbols for as long as that costs nothing, and returns whether it did. */
        private boolean mergeDuplicates(Iterate point) {
            double allowed =
                    context.objective(Iterates.mechanism(point), ratePenalty) + NEGLIGIBLE * ratePenalty.beta();
            Iterate kept = point;
            while (kept.x().length > 1) {
                Iterate merged = Iterates.withClosestMerged(kept, context.marginal, ratePenalty.beta());
                if (context.objective(Iterates.mechanism(merged), ratePenalty) > allowed) {
                    break;
                }
                kept = merged;
            }
            restartAt(kept);
            return kept.x().length < point.x().length;
        }

        private void restartAt(Iterate point) {
            accepted = point;
            next = point;
            extrapolated = false;
            penalty = 0;
            forgetProgress();
        }

        private void forgetProgress() {
            leastMove = Double.POSITIVE_INFINITY;
            leastMerit = Double.POSITIVE_INFINITY;
            idleRuns = 0;
        }
    }
}
