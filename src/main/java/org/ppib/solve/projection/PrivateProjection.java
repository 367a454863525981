package org.ppib.solve.projection;

import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;
import org.ppib.solve.search.WorkMeter;

/** Turns any mechanism into the private one nearest to it in KL divergence. */
public final class PrivateProjection {
    private static final int MAX_STEPS = 300;

    private PrivateProjection() {}

    /** Projects a mechanism for a distribution that has no letters of probability zero. */
    public static Mechanism of(JointDistribution joint, Mechanism mechanism) {
        return of(joint, Privacy.PERFECT, mechanism);
    }

    /** The same, onto the mechanisms that meet a requirement that may be relaxed. */
    public static Mechanism of(JointDistribution joint, Privacy privacy, Mechanism mechanism) {
        ReducedProblem problem = new ReducedProblem(joint, privacy, Relaxation.Gap.NONE, false);
        return problem.toMechanism(of(problem, problem.reduce(mechanism)));
    }

    /** Projects a mechanism. Its symbols keep their numbers. */
    public static ReducedMechanism of(ReducedProblem problem, ReducedMechanism mechanism) {
        int heaviest = 0;
        int[] swap = new int[mechanism.symbols];
        for (int u = 0; u < swap.length; u++) {
            swap[u] = u;
            heaviest = mechanism.mass(u) > mechanism.mass(heaviest) ? u : heaviest;
        }
        swap[heaviest] = 0;
        swap[0] = heaviest;
        ReducedMechanism swapped = mechanism.grouped(swap);
        Projection projection = Projection.of(problem, mechanism.symbols, WorkMeter.unlimited());
        // Zeros can put the private set out of reach. Blurring removes them, and a full blur is private as it is.
        for (int exponent = -18; exponent <= 0; exponent += 3) {
            projection.load(swapped, Math.pow(10, exponent));
            if (projection.converge(MAX_STEPS)) {
                break;
            }
        }
        return projection.mechanism().grouped(swap);
    }
}
