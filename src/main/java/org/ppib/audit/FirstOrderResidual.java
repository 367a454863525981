package org.ppib.audit;

import java.util.function.Supplier;

/** One block's dist(0, gradient + normal cone). */
final class FirstOrderResidual {
    final double[] point;
    final double[] gradient;
    final double value;
    private final NormalCone cone;
    private final Supplier<double[]> sensitivity;

    private FirstOrderResidual(NormalCone cone, double[] point, double[] gradient, Supplier<double[]> sensitivity) {
        this.cone = cone;
        this.point = point;
        this.gradient = gradient;
        this.sensitivity = sensitivity;
        value = cone.distance(point, gradient, gradient);
    }

    /** For ∇F⁰ + Aᵀ·multipliers. */
    static FirstOrderResidual ofX(NormalCone cone, EvaluatedIterate at, double[] multipliers) {
        return new FirstOrderResidual(cone, at.x, AuditMath.combine(1, at.xGradient, 1, multipliers), at::xSensitivity);
    }

    /** For ∇H⁰ − Bᵀ·multipliers + weight·pull. */
    static FirstOrderResidual ofZ(
            NormalCone cone, EvaluatedIterate at, double[] multipliers, double weight, double[] pull) {
        double[] rest =
                AuditMath.combine(weight, pull, -1, AuditMath.applyTransposed(at.problem.constraints, multipliers));
        return new FirstOrderResidual(cone, at.z, AuditMath.combine(1, at.zGradient, 1, rest), at::zSensitivity);
    }

    /**
     * Returns the entries that the logarithms of tiny entries cannot explain. Each is excused on its own, so that one
     * near zero does not hide a fault in the others.
     */
    double[] unexcused() {
        double[] shifts = sensitivity.get();
        return cone.residual(
                point, AuditMath.combine(1, gradient, -1, shifts), AuditMath.combine(1, gradient, 1, shifts));
    }

    /** Adds the excuse of tiny entries only where it is needed, since it costs as much as the rest of the check. */
    double allowance(double left, double right, double error) {
        return left - right > error ? error + (value - AuditMath.norm(unexcused())) : error;
    }
}
