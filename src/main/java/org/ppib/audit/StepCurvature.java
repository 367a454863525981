package org.ppib.audit;

/**
 * How far H⁰ falls short of convexity over one step Δ = zᵏ − zᵏ⁻¹, in the two forms that the proofs use. Each is at
 * most ω‖Δ‖²_D for a modulus ω. They depend on the two points alone, and so assume nothing about the updates.
 *
 * @param secant −⟨∇H⁰(zᵏ) − ∇H⁰(zᵏ⁻¹), Δ⟩, for Proposition 1
 * @param tangent 2(H⁰(zᵏ) − ⟨∇H⁰(zᵏ), Δ⟩ − H⁰(zᵏ⁻¹)), for Proposition 2
 * @param unresolved what either may gain from entries below the rounding error, which are taken at that error
 */
record StepCurvature(ValueWithError secant, ValueWithError tangent, double unresolved) {
    /** H⁰ is Σ p(x) z ln z − β Σ p(y) t ln t, where t is P(u|y). */
    static StepCurvature of(
            AnalysisConstants constants, ErrorModel rounding, EvaluatedIterate from, EvaluatedIterate to) {
        StepCurvature inputs = ofSum(constants.problem.input, from.z, to.z, rounding.entry);
        StepCurvature targets = ofSum(constants.problem.target, from.decoder, to.decoder, rounding.entry);
        double beta = constants.parameters.beta();
        return new StepCurvature(
                inputs.secant.plus(-beta, targets.secant),
                inputs.tangent.plus(-beta, targets.tangent),
                beta * targets.unresolved);
    }

    /** For Σ weight·v ln v. Taken entry by entry, the errors shrink with the step, as those of a difference do not. */
    private static StepCurvature ofSum(double[] weights, double[] from, double[] to, double entryError) {
        int symbols = from.length / weights.length;
        double secant = 0;
        double secantError = 0;
        double tangent = 0;
        double tangentError = 0;
        double unresolved = 0;
        for (int i = 0; i < from.length; i++) {
            double weight = weights[i / symbols];
            double before = Math.max(from[i], entryError);
            double after = Math.max(to[i], entryError);
            double change = after - before;
            double logRatio = change > 0 ? Math.log1p(change / before) : -Math.log1p(-change / after);
            secant -= weight * change * logRatio;
            tangent -= 2 * weight * (change - before * logRatio);

            double shiftBefore = EvaluatedIterate.logarithmShift(before, entryError);
            double shiftAfter = EvaluatedIterate.logarithmShift(after, entryError);
            double fromChange = 2 * entryError * (Math.abs(logRatio) + shiftBefore + shiftAfter);
            secantError += weight * (fromChange + Math.abs(change) * (shiftBefore + shiftAfter));
            tangentError += weight * (fromChange + 2 * Math.abs(change) * shiftAfter);
            double least = Math.min(from[i], to[i]);
            if (least < entryError) {
                // Its logarithm may be lower by this shift, and the first-order checks excuse as much again.
                double shift = 2 * EvaluatedIterate.logarithmShift(least, entryError);
                unresolved += 2 * weight * (Math.abs(change) + entryError) * shift;
            }
        }
        return new StepCurvature(
                new ValueWithError(secant, secantError), new ValueWithError(tangent, tangentError), unresolved);
    }

    /** Returns the least ω ≥ 0 that covers what rounding cannot explain of either form, given ‖Δ‖²_D. */
    double modulus(double inputSquare) {
        double certain = Math.max(secant.value() - secant.error(), tangent.value() - tangent.error());
        return certain > 0 ? certain / inputSquare : 0;
    }
}
