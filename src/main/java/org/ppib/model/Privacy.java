package org.ppib.model;

/** What U may reveal of the secret. Which groups are compared is the distribution's {@link Independence}. */
@Internal
public enum Privacy {
    /** Nothing: the paper's problem. */
    PERFECT,
    /** Anything: the ordinary bottleneck. */
    NONE;

    /** The largest |P(u|s) − P(u)| that a private mechanism may have. */
    private static final double PARITY = 1e-12;

    /** From the flag that files and the public API carry. */
    public static Privacy of(boolean independent) {
        return independent ? PERFECT : NONE;
    }

    /** Tells whether U is independent of the secret. */
    public boolean isPerfect() {
        return this == PERFECT;
    }

    /** Returns the distribution as a solver is to see it: without the secret, if nothing is asked of that. */
    public JointDistribution problem(JointDistribution joint) {
        return switch (this) {
            case PERFECT -> joint;
            case NONE -> joint.withoutSecret();
        };
    }

    /** Tells whether a mechanism with these figures meets the requirement. */
    public boolean admits(Figures figures) {
        return switch (this) {
            case PERFECT -> figures.parityError() <= PARITY;
            case NONE -> true;
        };
    }
}
