package org.ppib.audit.diagnose;

import java.util.Locale;
import org.ppib.audit.Claim;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;

/** The three updates, in the order in which a fault is sought: the dual update first, as it has no inner solver. */
@Internal
public enum Block {
    LAMBDA(Claim.DUAL_UPDATE, "the dual update"),
    X(Claim.X_OPTIMALITY, "the x-update"),
    Z(Claim.Z_OPTIMALITY, "the z-update");

    final Claim claim;
    private final String words;

    Block(Claim claim, String words) {
        this.claim = claim;
        this.words = words;
    }

    double[] of(Iterate iterate) {
        return switch (this) {
            case LAMBDA -> iterate.lambda();
            case X -> iterate.x();
            case Z -> iterate.z();
        };
    }

    public Suspect suspect(Term term, String evidence) {
        return new Suspect(
                name().toLowerCase(Locale.ROOT),
                term.name().toLowerCase(Locale.ROOT),
                term.words(this) + " in " + words + ": " + evidence);
    }
}
