package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ppib.oracle.DensePaper.vector;

import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;
import org.ppib.oracle.DensePaper;

/**
 * The rise of a subproblem's objective, with its quadratic terms, against the dense oracle.
 */
class UpdateChecksTest {
    private static final Iterate FROM = SoundRuns.SOUND.iterates().get(3);
    private static final DensePaper DENSE = new DensePaper(SoundRuns.JOINT, SoundRuns.INSIDE, 3);

    private static double objective(RealVector lambda, RealVector x, RealVector z) {
        RealVector r = DENSE.residual(x, z);
        return DENSE.f(x) + DENSE.h(z) + (1 - DENSE.tau) * lambda.dotProduct(r) + DENSE.rho / 2 * r.dotProduct(r);
    }

    /** A step may raise its objective by E_k times its length, so the verdict turns where that equals the rise. */
    private static void assertRise(Claim claim, Iterate to, double rise, double length) {
        assertThat(rise).isPositive();
        assertThat(rose(claim, to, (1 - 1e-7) * rise / length)).isTrue();
        assertThat(rose(claim, to, (1 + 1e-7) * rise / length)).isFalse();
    }

    private static boolean rose(Claim claim, Iterate to, double allowed) {
        AdmmParameters parameters = SoundRuns.INSIDE.withErrors(new ErrorSchedule(allowed, 1));
        RuleAudit.Problem problem = new RuleAudit.Problem(SoundRuns.JOINT, PrivacyRows.PAPER);
        RuleAudit audit = new RuleAudit(problem, parameters, UpdateRule.of(parameters), 3, Precision.DOUBLE);
        audit.start(0, FROM);
        audit.step(1, to);
        return audit.residuals().stream().anyMatch(residual -> residual.claim() == claim && residual.rose());
    }

    @Test
    void theRiseInXHasThePenaltysCurvature() {
        Iterate to = Iterate.of(new double[] {0.1, 0.1, 0.8}, FROM.z(), FROM.lambda());
        RealVector lambda = vector(FROM.lambda());
        RealVector z = vector(FROM.z());
        double rise = objective(lambda, vector(to.x()), z) - objective(lambda, vector(FROM.x()), z);

        assertRise(Claim.X_OPTIMALITY, to, rise, vector(to.x()).getDistance(vector(FROM.x())));
    }

    @Test
    void theRiseInZHasTheCurvatureOfThePenaltyAndTheProximalTerm() {
        Iterate to = Iterate.of(FROM.x(), SoundRuns.SOUND.iterates().get(0).z(), FROM.lambda());
        RealVector lambda = vector(FROM.lambda());
        RealVector x = vector(FROM.x());
        double rise = objective(lambda, x, vector(to.z()))
                + DENSE.gamma / 2 * DensePaper.square(vector(to.z()).subtract(vector(FROM.z())), DENSE.q)
                - objective(lambda, x, vector(FROM.z()));

        assertRise(Claim.Z_OPTIMALITY, to, rise, vector(to.z()).getDistance(vector(FROM.z())));
    }
}
