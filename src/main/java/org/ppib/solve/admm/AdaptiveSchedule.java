package org.ppib.solve.admm;

import org.ppib.model.Iterate;

/**
 * The default: short runs outside the theorem, each started at the {@link AndersonAcceleration} of those before it. Between
 * runs ρ follows the lightest symbol, and dead or duplicate symbols are merged away.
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
    private static final double DEAD_MASS = 1e-6;

    /** Runs without progress after which ρ and γ are doubled, at most to this multiple. */
    private static final int PATIENCE = 25;

    private static final double MOST_CAUTION = 64;

    /** Changes of the objective below this share of β do not count. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Eigenvalues below the first are rounding, and ρ does not follow them below the second. */
    private static final double NULL_EIGENVALUE = 1e-12;

    private static final double WEAKEST_CONSTRAINT = 1e-4;

    private final RunContext splitting;
    /** The least eigenvalue of bD⁻¹bᵀ that is not zero. Leaking is cheap unless ρ times this outweighs β. */
    private final double weakestConstraint;

    AdaptiveSchedule(RunContext splitting) {
        this.splitting = splitting;
        double least = 1;
        for (double eigenvalue : ConvergenceCondition.eigenvalues(splitting.joint, splitting.marginal)) {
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
        return (int) Math.max(3, Math.min(16, 400_000 / splitting.stepCost()));
    }

    @Override
    public boolean followsRate() {
        return true;
    }

    @Override
    public Result from(Iterate start, Aim aim, boolean rough, long limit) {
        double tolerance = splitting.options.tolerance().orElse(TOLERANCE);
        long last = rough ? Math.min(limit, ROUGH_STEPS) : limit;
        return new Walk(start, aim, rough ? Math.max(tolerance, ROUGH_TOLERANCE) : tolerance).upTo(last);
    }

    /** The state between two runs. */
    private final class Walk {
        private final Aim aim;
        private final double tolerance;
        private Iterate accepted;
        private Iterate next;
        private boolean guessed;
        private AndersonAcceleration extrapolation;
        private double penalty;
        private double caution = 1;
        private double move;
        private double merit;
        private double leastMove;
        private double leastMerit;
        private int idleRuns;

        Walk(Iterate start, Aim aim, double tolerance) {
            this.aim = aim;
            this.tolerance = tolerance;
            accepted = start;
            next = start;
            // A placeholder: the first call of adapt() replaces it, as the penalty is still zero.
            extrapolation = new AndersonAcceleration(start, splitting.marginal, 1, 1, 2);
            forgetProgress();
        }

        Result upTo(long limit) {
            long left = limit;
            while (true) {
                adapt();
                Iterate from = Iterates.above(next, splitting.options.floor().orElse(FLOOR));
                double beta = aim.stiffness() == 0 ? aim.beta() : aim.betaAt(splitting.rate(from));
                RunContext.Run run = splitting
                .new Run(splitting.parameters(beta, penalty, PERTURBATION, proximalWeight(), FLOOR), from, tolerance);
                run.advance(Math.min(RUN_LENGTH, left));
                left -= run.length();
                if (left == 0 || splitting.deadline.passed()) {
                    return run.result();
                }
                Iterate to = run.iterate();
                if (!run.converged() || !keepsItsBeta(to, beta)) {
                    judge(from, to);
                } else if (!mergeDuplicates(to)) {
                    return run.result();
                }
            }
        }

        private boolean keepsItsBeta(Iterate to, double beta) {
            return aim.stiffness() == 0 || Math.abs(aim.betaAt(splitting.rate(to)) / beta - 1) <= 10 * tolerance;
        }

        /** β answers to the rate one run late, so a stiffer aim needs shorter steps. */
        private double proximalWeight() {
            return caution * (PROXIMAL_SHARE + aim.stiffness() * aim.rate()) * aim.beta();
        }

        /** Drops dead symbols, and resets ρ when the lightest symbol's mass has changed by much. */
        private void adapt() {
            Iterate alive = Iterates.withoutLighterThan(accepted, DEAD_MASS, splitting.marginal, aim.beta());
            if (alive.x().length < accepted.x().length) {
                restartAt(alive);
            }
            double lightest = 1;
            for (double mass : Iterates.mechanism(accepted).marginal(splitting.marginal)) {
                lightest = Math.min(lightest, mass);
            }
            double wanted = caution * PENALTY_MARGIN * aim.beta() / Math.min(lightest, weakestConstraint);
            if (wanted > 1.5 * penalty || wanted < penalty / 2) {
                penalty = wanted;
                extrapolation = new AndersonAcceleration(
                        accepted, splitting.marginal, penalty, proximalWeight(), extrapolation.horizon());
                move = Double.POSITIVE_INFINITY;
            }
        }

        /** Keeps a run, unless it began at a guess and both moved much more and ended higher than the one before. */
        private void judge(Iterate from, Iterate to) {
            double newMove = extrapolation.distance(from, to);
            double newMerit = splitting.merit(to, aim);
            if (guessed && newMove > 2 * move && newMerit > merit) {
                extrapolation.shorten();
                next = accepted;
                guessed = false;
                return;
            }
            if (guessed) {
                extrapolation.lengthen();
            }
            move = newMove;
            merit = newMerit;
            accepted = to;
            next = extrapolation.after(from, to);
            guessed = true;
            if (move < 0.9 * leastMove || merit < leastMerit - 10 * NEGLIGIBLE * aim.beta()) {
                leastMove = Math.min(leastMove, move);
                leastMerit = Math.min(leastMerit, merit);
                idleRuns = 0;
            } else if (++idleRuns > PATIENCE) {
                caution = caution < MOST_CAUTION ? 2 * caution : 1;
                forgetProgress();
            }
        }

        /** Merges the two most alike symbols for as long as that costs nothing, and returns whether it did. */
        private boolean mergeDuplicates(Iterate point) {
            double allowed = splitting.objective(Iterates.mechanism(point), aim) + NEGLIGIBLE * aim.beta();
            Iterate kept = point;
            while (kept.x().length > 1) {
                Iterate merged = Iterates.withClosestMerged(kept, splitting.marginal, aim.beta());
                if (splitting.objective(Iterates.mechanism(merged), aim) > allowed) {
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
            guessed = false;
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
