package org.ppib.audit.diagnose;

import org.ppib.model.Internal;

/** What an update is made of. */
@Internal
public enum Term {
    ENTROPY,
    TARGET,
    MULTIPLIER,
    PENALTY,
    PROXIMAL,
    PROJECTION;

    String words(Block block) {
        return switch (this) {
            case ENTROPY -> block == Block.X ? "the entropy -(beta - 1) H(U)" : "the entropy -H(U|X)";
            case TARGET -> "the target term beta H(U|Y)";
            case MULTIPLIER -> "the multiplier (1 - tau) lambda";
            case PENALTY -> "the penalty (rho, A or B)";
            case PROXIMAL -> block == Block.X ? "a proximal term" : "the proximal term (gamma, Q or the anchor)";
            case PROJECTION -> "the projection";
        };
    }
}
