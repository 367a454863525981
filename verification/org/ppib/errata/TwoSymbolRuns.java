package org.ppib.errata;

import java.util.List;
import java.util.stream.Stream;
import org.ppib.contract.KernelAdmm;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** Runs of the kernel with two symbols. */
final class TwoSymbolRuns {
    private TwoSymbolRuns() {}

    /** Returns the point with x = (½, ½), λ = 0 and the given P(U=0|x). */
    static Iterate start(JointDistribution joint, double... firstSymbol) {
        double[] z = new double[2 * firstSymbol.length];
        for (int x = 0; x < firstSymbol.length; x++) {
            z[2 * x] = firstSymbol[x];
            z[2 * x + 1] = 1 - firstSymbol[x];
        }
        return Iterate.of(new double[] {0.5, 0.5}, z, new double[2 * (1 + joint.secrets())]);
    }

    /** Returns iterates 0 to {@code steps}. */
    static List<Iterate> of(JointDistribution joint, AdmmParameters parameters, Iterate start, int steps) {
        return Stream.concat(
                        Stream.of(start),
                        Stream.generate(KernelAdmm.NEWTON.start(joint, parameters, start))
                                .limit(steps))
                .toList();
    }

    static Iterate last(List<Iterate> run) {
        return run.get(run.size() - 1);
    }

    static Mechanism mechanism(Iterate iterate) {
        double[] z = iterate.z();
        double[][] rows = new double[z.length / 2][];
        for (int x = 0; x < rows.length; x++) {
            rows[x] = new double[] {z[2 * x], z[2 * x + 1]};
        }
        return Mechanism.of(rows);
    }
}
