package org.ppib.contract;

import java.util.function.Supplier;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** An implementation of Algorithm 1 in Zhong, Assaad and Sreekumar, "Information Bottleneck under Perfect Privacy". */
@FunctionalInterface
public interface AdmmImplementation {
    /**
     * Begins a run. Each call of the result takes one step (x, then z, then λ) and returns iterate 1, 2, 3, and so on.
     * The same arguments must give the same run.
     *
     * @param parameters β, ρ, τ, γ, Q, the floor, and how far each subproblem may be from solved
     * @param start iterate 0; the length of its x is |U|
     */
    Supplier<Iterate> start(JointDistribution joint, AdmmParameters parameters, Iterate start);
}
