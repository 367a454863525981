package org.ppib.audit;

import org.ppib.model.Internal;

/** The rows of b below the first, where B = b ⊗ I. */
@Internal
@FunctionalInterface
public interface PrivacyRows {
    /** P(x|s) − P(x). */
    PrivacyRows PAPER = (s, pair, secret, input) -> pair / secret - input;

    /** Returns an entry of the row of a secret that occurs, from P(s, x), P(s) and P(x). */
    double entry(int s, double pair, double secret, double input);
}
