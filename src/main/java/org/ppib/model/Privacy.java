package org.ppib.model;

import java.util.OptionalDouble;

/**
 * What U may reveal of the secret. Which groups are compared is the distribution's {@link Independence}.
 *
 * @param limit the budget ε in nats, or the ratio R; 0 for the other kinds
 */
@Internal
public record Privacy(Kind kind, double limit) {
    /** Nothing: the paper's problem. */
    public static final Privacy PERFECT = new Privacy(Kind.PERFECT, 0);

    /** Anything: the ordinary bottleneck. */
    public static final Privacy NONE = new Privacy(Kind.NONE, 0);

    /** The most by which a mechanism may miss its requirement. */
    private static final double TOLERANCE = 1e-12;

    /** The requirements as constants, so that the compiler checks a switch over them. */
    @Internal
    public enum Kind {
        PERFECT,
        LEAKAGE,
        RATIO,
        NONE
    }

    /** From the flag that files and the public API carry. */
    public static Privacy of(boolean independent) {
        return independent ? PERFECT : NONE;
    }

    /** I(S;U) is at most this many nats; with strata, I(S;U|C). */
    public static Privacy leakage(double budget) {
        Checks.require(budget >= 0 && budget <= 1e100, "leakage", budget, "from 0 to 1e100");
        return budget == 0 ? PERFECT : new Privacy(Kind.LEAKAGE, budget);
    }

    /** P(u|s) ≥ ratio · P(u|s′) for every symbol and pair of groups, within each stratum and secret. */
    public static Privacy ratio(double ratio) {
        Checks.require(ratio >= 0 && ratio <= 1, "ratio", ratio, "from 0 to 1");
        return ratio == 1 ? PERFECT : new Privacy(Kind.RATIO, ratio);
    }

    /** Tells whether U is independent of the secret. */
    public boolean isPerfect() {
        return kind == Kind.PERFECT;
    }

    /** Tells whether U may reveal a bounded amount. */
    public boolean isRelaxed() {
        return kind == Kind.LEAKAGE || kind == Kind.RATIO;
    }

    /** Tells whether anything is asked at all. */
    public boolean constrains() {
        return kind != Kind.NONE;
    }

    /** Returns ε, if leakage has a budget. */
    public OptionalDouble leakageBudget() {
        return kind == Kind.LEAKAGE ? OptionalDouble.of(limit) : OptionalDouble.empty();
    }

    /** Returns R, if there is a least ratio. */
    public OptionalDouble leastRatio() {
        return kind == Kind.RATIO ? OptionalDouble.of(limit) : OptionalDouble.empty();
    }

    /** Throws unless the requirement has a meaning for these groups. */
    public void requireSuits(Independence independence) {
        if (kind == Kind.LEAKAGE && independence.secrets() > 1) {
            throw new InvalidInputException("a leakage budget is for one secret, and these are "
                    + independence.secrets() + " separate ones: protect them together, or ask for a least ratio");
        }
    }

    /** Returns the distribution as a solver is to see it: without the secret, if nothing is asked of that. */
    public JointDistribution problem(JointDistribution joint) {
        return constrains() ? joint : joint.withoutSecret();
    }

    /** Tells whether a mechanism meets the requirement, given its figures on the same distribution. */
    public boolean admits(JointDistribution joint, Mechanism mechanism, Figures figures) {
        return excess(joint, mechanism, figures) <= TOLERANCE;
    }

    /** Returns by how much it misses the requirement: in nats for a budget, and otherwise in probability. */
    public double excess(JointDistribution joint, Mechanism mechanism, Figures figures) {
        return switch (kind) {
            case PERFECT -> figures.parityError();
            case LEAKAGE -> Math.max(0, figures.leakage() - limit);
            case RATIO -> Figures.ratioError(joint, mechanism, limit);
            case NONE -> 0;
        };
    }
}
