package org.ppib.theorems;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ppib.contract.AdmmImplementation;
import org.ppib.kernel.Admm;
import org.ppib.kernel.ProblemMatrices;
import org.ppib.kernel.ProjectedGradient;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** The kernel behind the contract's interface, with either inner method. A missed inner solve fails the run. */
public enum KernelAdmm implements AdmmImplementation {
    NEWTON,
    PROJECTED_GRADIENT;

    @Override
    public Supplier<Iterate> start(JointDistribution joint, AdmmParameters parameters, Iterate start) {
        double[] x = start.x();
        double[] z = start.z();
        double[] lambda = start.lambda();
        Admm kernel = new Admm(
                new ProblemMatrices(joint.secretInput(), joint.targetInput()),
                x.length,
                parameters.metric(joint.inputs()),
                new Admm.Parameters(
                        parameters.beta(),
                        parameters.penalty(),
                        parameters.perturbation(),
                        parameters.proximalWeight(),
                        parameters.floor()),
                this == NEWTON ? ProjectedNewton::new : ProjectedGradient::new);
        kernel.start(x, z, lambda);
        var steps = IntStream.iterate(1, k -> k + 1).iterator();
        return () -> {
            int k = steps.nextInt();
            if (!kernel.step(parameters.errors().bound(k))) {
                throw new IllegalStateException("an inner solve missed its bound at step " + k);
            }
            kernel.read(x, z, lambda);
            return Iterate.of(x, z, lambda);
        };
    }
}
