package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;
import org.ppib.model.Privacy;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.search.WorkMeter;

/**
 * The KKT residual of any mechanism for I(X;U) − βI(U;Y). The conditions say that
 *
 * <pre>z_ux = exp(ln P(u) + β T_x·ln P(Y|u) + ν_u·G_x) / Z_x</pre>
 *
 * <p>for multipliers ν that make the right side private. The residual is the distance between the two sides. Unlike the
 * norm of the projected gradient, it stays finite at an entry of zero, and small at one that was rounded to zero.
 */
public final class Stationarity {
    /** A symbol this rare moves no entry by more than rounding, as long as it stays rare. */
    private static final double UNUSED = 1e-14;

    private Stationarity() {}

    /**
     * Returns √(Σ P(x)·(z_ux − its right side)²), or nothing if no multipliers were found. Every letter must have positive
     * probability.
     */
    public static OptionalDouble residual(JointDistribution joint, Privacy privacy, Mechanism mechanism, double beta) {
        ReducedProblem problem = ReducedProblem.merged(joint, privacy, Relaxation.Gap.NONE);
        double[][] symbolTarget = Predictions.withSymbol(joint, mechanism);
        List<Integer> used = new ArrayList<>();
        for (int u = 0; u < symbolTarget.length; u++) {
            if (DoubleArrays.sum(symbolTarget[u]) > UNUSED) {
                used.add(u);
            }
        }
        // The projection keeps this order, as the heaviest symbol comes first.
        used.sort((a, b) -> Double.compare(DoubleArrays.sum(symbolTarget[b]), DoubleArrays.sum(symbolTarget[a])));
        List<SymbolParameters> state = new ArrayList<>();
        for (int u : used) {
            state.add(new SymbolParameters(
                    DoubleArrays.sum(symbolTarget[u]), symbolTarget[u], new double[problem.basis.rank]));
        }
        FeasiblePoint point = FeasiblePoint.of(problem, state, 0, beta, 0, WorkMeter.unlimited());
        if (point == null) {
            return OptionalDouble.empty();
        }
        Mechanism image = problem.toMechanism(point.projection.mechanism());
        double[] marginal = joint.inputMarginal();
        double sum = 0;
        for (int x = 0; x < marginal.length; x++) {
            for (int i = 0; i < used.size(); i++) {
                double difference = mechanism.probability(x, used.get(i)) - image.probability(x, i);
                sum += marginal[x] * difference * difference;
            }
        }
        return OptionalDouble.of(Math.sqrt(sum));
    }
}
