package org.ppib.audit;

/** The claims that bound the distance from stationarity by the step. They need no condition on the parameters. */
final class StationarityChecks {
    private final AnalysisConstants condition;
    private final ClaimTally.ByClaim tallies;
    private final NormalCone cone;
    private final double rho;
    private final double tau;
    private final double gamma;
    private final double subgradientConstant;
    private final double arithmetic;

    /** The KKT residuals of stationarity. */
    record Stationarity(double x, double z) {}

    StationarityChecks(AnalysisConstants condition, ErrorModel rounding, ClaimTally.ByClaim tallies) {
        this.condition = condition;
        this.tallies = tallies;
        cone = rounding.cone;
        rho = condition.parameters.penalty();
        tau = condition.parameters.perturbation();
        gamma = condition.parameters.proximalWeight();
        subgradientConstant = condition.subgradientConstant();
        arithmetic = rounding.arithmetic;
    }

    Stationarity check(StepDifferences step) {
        subgradient(step);
        return kkt(step);
    }

    private Stationarity kkt(StepDifferences step) {
        ClaimTally tally = tallies.of(Claim.KKT);
        FirstOrderResidual x = FirstOrderResidual.ofX(cone, step.to, step.to.lambda);
        double xBound = rho * condition.crossNorm() * step.z.value() + step.declared;
        double xAllowance = x.allowance(x.value, xBound, step.xError + step.dualError);
        tally.check(step.k, "r_x <= rho |A'B| |dz| + E_k", x.value, xBound, xAllowance);

        FirstOrderResidual z = FirstOrderResidual.ofZ(cone, step.to, step.to.lambda, 0, step.weightedChange);
        double zBound = gamma * condition.metricNorm() * step.z.value() + step.declared;
        double zAllowance = z.allowance(z.value, zBound, step.zError + condition.constraintNorm() * step.dualError);
        tally.check(step.k, "r_z <= gamma |Q| |dz| + E_k", z.value, zBound, zAllowance);

        tally.check(
                step.k,
                "|Ax - Bz| <= (|dlambda| + tau |previous lambda|) / rho",
                step.to.residualNorm,
                (step.dual.value() + tau * step.from.dualNorm) / rho,
                step.dualError / rho);
        return new Stationarity(x.value, z.value);
    }

    /** Takes the subgradient of P in each of x, z, λ, the previous z and the previous λ. */
    private void subgradient(StepDifferences step) {
        EvaluatedIterate at = step.to;
        double d = condition.d();
        double[] multipliers = AuditMath.combine(1 - tau, at.lambda, rho, at.residual);
        double[] pull = AuditMath.combine(
                2 * d * rho * condition.eta1(),
                AuditMath.applyTransposed(condition.problem.constraints, step.imageChange),
                d * gamma,
                step.weightedChange);
        double dualPull = d * (1 - tau) / rho;
        FirstOrderResidual x = FirstOrderResidual.ofX(cone, at, multipliers);
        FirstOrderResidual z = FirstOrderResidual.ofZ(cone, at, multipliers, 1, pull);
        double[] drift = AuditMath.combine(1, at.residual, -tau / rho, at.lambda);
        double dual = AuditMath.norm(AuditMath.combine(1 - tau, drift, dualPull, step.dualChange));
        double distance = AuditMath.norm(
                new double[] {x.value, z.value, dual, AuditMath.norm(pull), dualPull * step.dual.value()});
        double bound = subgradientConstant * Math.sqrt(step.lengthSquare().value()) + 2 * step.declared;
        double error = step.stationarityError + step.residualError + arithmetic * bound;
        tallies.of(Claim.SUBGRADIENT_BOUND)
                .check(
                        step.k,
                        "dist(0, subdifferential of P) <= C2 |du| + 2 E_k",
                        distance,
                        bound,
                        z.allowance(distance, bound, x.allowance(distance, bound, error)));
    }
}
