package example;

import java.util.Arrays;
import org.ppib.kernel.DescentCondition;
import org.ppib.kernel.Kernel;
import org.ppib.model.AdmmParameters;

/** Algorithm 1 on the paper's example, one update at a time, with its Lyapunov function watched. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        double[][][] joint = {{{4, 6}, {2, 8}, {0, 0}, {0, 0}}, {{0, 0}, {0, 0}, {3, 7}, {1, 9}}};
        double gamma = DescentCondition.of(joint, AdmmParameters.of(25, 4000, 0.6, 0, 0.05))
                .sufficientGamma()
                .orElseThrow();
        double[] z = {0.7, 0.3, 0.4, 0.6, 0.6, 0.4, 0.3, 0.7};
        Kernel kernel = Kernel.of(joint, AdmmParameters.of(25, 4000, 0.6, gamma, 0.05), z);

        double lyapunov = Double.POSITIVE_INFINITY;
        do {
            boolean xSolved = kernel.updateX();
            boolean zSolved = kernel.updateZ();
            kernel.updateDual();
            if (!xSolved || !zSolved || kernel.lyapunov() > lyapunov + 1e-12) {
                throw new IllegalStateException("step " + kernel.steps() + " is not one of Algorithm 1");
            }
            lyapunov = kernel.lyapunov();
        } while (kernel.xResidual() + kernel.zResidual() > 1e-6);

        System.out.println("stationary after " + kernel.steps() + " steps with gamma = " + gamma);
        System.out.println("F + H = " + (kernel.f0() + kernel.h0()) + ", |Ax - Bz| = " + kernel.constraintResidual());
        System.out.println("P(u|x) = " + Arrays.toString(kernel.z()));
    }
}
