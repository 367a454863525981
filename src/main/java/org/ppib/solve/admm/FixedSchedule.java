package org.ppib.solve.admm;

import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.solve.AdmmSettings;

/** Algorithm 1 as printed: one run with fixed parameters. It is used when the user's choices call for that. */
final class FixedSchedule implements Schedule {
    /** ρ/(β|U|). The steps are stable while every symbol has about a fifth of an even share. */
    private static final double PENALTY_SHARE = 10;

    /** The conditioning of projected gradient is about 1/floor. */
    private static final double GRADIENT_FLOOR = 1e-3;

    private static final double PAPER_TOLERANCE = 1e-6;
    private static final long ROUGH_STEPS = 1000;

    private final RunContext context;

    FixedSchedule(RunContext context) {
        this.context = context;
    }

    /** Short runs would restart an error schedule and trip the paper's rule, and ρ and τ define the limit. */
    static boolean suits(AdmmSettings options) {
        return options.penalty().isPresent()
                || options.perturbation().orElse(0) > 0
                || options.errors().scale() > 0
                || options.stoppingRule() == AdmmSettings.StoppingRule.PAPER
                || options.innerMethod() == AdmmSettings.InnerMethod.GRADIENT;
    }

    @Override
    public long defaultLimit() {
        return 200_000;
    }

    @Override
    public int defaultStarts() {
        return 1;
    }

    @Override
    public RunResult from(Iterate start, RatePenalty ratePenalty, boolean rough, long limit) {
        AdmmSettings options = context.options;
        int symbols = start.x().length;
        AdmmParameters parameters = context.parameters(
                ratePenalty.beta(),
                PENALTY_SHARE * ratePenalty.beta() * symbols,
                AdaptiveSchedule.PERTURBATION,
                AdaptiveSchedule.PROXIMAL_SHARE * ratePenalty.beta(),
                options.innerMethod() == AdmmSettings.InnerMethod.GRADIENT
                        ? GRADIENT_FLOOR / symbols
                        : AdaptiveSchedule.FLOOR);
        double tolerance = options.tolerance().orElse(PAPER_TOLERANCE);
        Run run = new Run(context, parameters, start, tolerance);
        run.finish(rough ? Math.min(limit, ROUGH_STEPS) : limit);
        return run.result();
    }
}
