package org.ppib.audit;

import org.ppib.model.Internal;

/**
 * The recursion e_k − e_{k+1} ≥ C̄·e_{k+1}^{2θ} of Lemma 6, fitted on one part of a converged tail and met by the rest.
 *
 * @param theta θ, the Kurdyka–Łojasiewicz exponent; about ½ means linear convergence
 * @param constant C̄
 * @param fittedFrom the first step of the fit
 * @param fittedTo its last step, the paper's k₀
 * @param triedTo the last step on which the envelopes were tried
 */
public record RateEstimate(double theta, double constant, long fittedFrom, long fittedTo, long triedTo) {
    /** Made by the auditor. */
    @Internal
    public RateEstimate {}
}
