package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ppib.oracle.DensePaper.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.audit.Evidence.Grade;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Iterate;
import org.ppib.oracle.DensePaper;

/** The allowances: their size as docs/auditing.md derives it, what they let through, and what they must not. */
class AllowanceTest {
    private static final double FORMULA = 36 * Math.ulp(1.0);
    private static final double ENTRY = 1036 * Math.ulp(1.0);
    private static final double ROOT_U = Math.sqrt(3);
    /** 2·√(|U|(1+|S|)). */
    private static final double SPREAD = 6;

    private DenseRun run = SoundRuns.SOUND.upTo(2);
    private DensePaper m = new DensePaper(SoundRuns.JOINT, SoundRuns.INSIDE, 3);
    private final double normB = DensePaper.norm(m.b);
    private final AnalysisConstants condition = SoundRuns.constants(SoundRuns.JOINT, SoundRuns.INSIDE);
    private final double d = condition.d();

    private RealVector x(int k) {
        return vector(run.iterates().get(k).x());
    }

    private RealVector z(int k) {
        return vector(run.iterates().get(k).z());
    }

    private RealVector lambda(int k) {
        return vector(run.iterates().get(k).lambda());
    }

    private double duals(int k) {
        return lambda(k).getNorm() + lambda(k - 1).getNorm();
    }

    private double xTerms(int k) {
        return Math.abs(m.beta - 1) * (x(k).map(Math::log).getNorm() + ROOT_U);
    }

    private double zTerms(int k) {
        return m.inputs.operate(z(k).map(Math::log)).getNorm()
                + m.beta * m.toPairs.preMultiply(m.logDecoder(z(k))).getNorm()
                + (1 + m.beta) * m.inputs.getFrobeniusNorm();
    }

    private double dual(int k) {
        return FORMULA * (duals(k) + m.rho * SPREAD);
    }

    private double inX(int k) {
        return ENTRY * (xTerms(k) + duals(k) + m.rho * SPREAD);
    }

    private double inZ(int k) {
        return ENTRY * (zTerms(k) + normB * (duals(k) + m.rho * SPREAD) + 2 * m.gamma * m.q.getFrobeniusNorm());
    }

    private double both(int k) {
        return inX(k) + inZ(k) + (1 + normB) * dual(k);
    }

    private double inResidual(int k) {
        return dual(k) / m.rho + ENTRY * SPREAD;
    }

    /** To first order, the errors of ‖Δx‖², ‖Δz‖², ‖Δλ‖², ‖BΔz‖², and ‖Δz‖² in the norms of Q and W. */
    private RealVector squares(int k) {
        RealVector dz = z(k).subtract(z(k - 1));
        return vector(new double[] {
            4 * ENTRY * ROOT_U * x(k).getDistance(x(k - 1)),
            4 * ENTRY * Math.sqrt(12) * dz.getNorm(),
            2 * FORMULA * duals(k) * lambda(k).getDistance(lambda(k - 1)),
            4 * ENTRY * SPREAD * m.b.operate(dz).getNorm(),
            4 * ENTRY * Math.sqrt(m.q.getTrace() * DensePaper.square(dz, m.q)),
            4 * ENTRY * ROOT_U * Math.sqrt(DensePaper.square(dz, m.inputs)) * m.modulus(z(k - 1), z(k))
        });
    }

    /** Twice the error of the step's curvature: the secant form, or else the tangent form. */
    private double curvature(int k, boolean secant) {
        RealVector before = m.logDecoder(z(k - 1)).map(Math::exp);
        RealVector after = m.logDecoder(z(k)).map(Math::exp);
        return 2 * m.inputs.operate(entropyErrors(z(k - 1), z(k), secant)).getL1Norm()
                + 2 * m.beta * m.targets.dotProduct(entropyErrors(before, after, secant));
    }

    private static RealVector entropyErrors(RealVector before, RealVector after, boolean secant) {
        RealVector change = after.subtract(before).map(Math::abs);
        return after.ebeDivide(before)
                .map(ratio -> Math.abs(Math.log(ratio)))
                .add(change.ebeDivide(after))
                .add(change.ebeDivide(secant ? before : after))
                .mapMultiply(2 * ENTRY);
    }

    private double squaredSteps() {
        double mu = m.beta - 1;
        return terms(2, (0.5 + d) * mu, 0, m.dualCoefficient(d), m.rho * (0.5 - 2 * d * d), m.gamma, 0.5 + d)
                + curvature(2, false) / 2
                + d * curvature(2, true);
    }

    private double terms(int k, double... weights) {
        return squares(k).dotProduct(vector(weights).map(Math::abs));
    }

    private double slack(int k, int source) {
        return both(source) * (x(k).getDistance(x(k - 1)) + z(k).getDistance(z(k - 1)))
                + inResidual(source) * lambda(k).getDistance(lambda(k - 1));
    }

    private double bracket(int k) {
        double size = lambda(k).getNorm();
        return ENTRY * (ROOT_U * xTerms(k) + Math.sqrt(12) * zTerms(k))
                + ENTRY
                        * SPREAD
                        * ((1 - m.tau) * size + m.rho * m.residual(x(k), z(k)).getNorm())
                + FORMULA * m.tau * (1 - m.tau) / m.rho * size * size;
    }

    private double memory(int k) {
        return terms(k, 0, 0, (1 - m.tau) / (2 * m.rho), m.rho * d, m.gamma / 2, 0);
    }

    private double lyapunov(int k) {
        return bracket(k) + d * memory(k);
    }

    private double sigma() {
        return (1 + d) * slack(2, 2) + d * slack(2, 1);
    }

    private double most(int k) {
        return 2 * m.rho / (m.tau * (1 - m.tau)) * (lyapunov(1) + (k == 2 ? sigma() : 0) + lyapunov(k));
    }

    private double expected(Claim claim, Comparison at) {
        int k = (int) at.step();
        double mu = m.beta - 1;
        double kept = 1 - m.tau;
        return switch (claim) {
            case DOMAIN -> at.statement().contains("sum") ? 3 * ENTRY : ENTRY;
            case DUAL_UPDATE -> dual(k);
            case X_OPTIMALITY -> inX(k);
            case Z_OPTIMALITY -> inZ(k);
            case ERROR_SUMMABILITY -> at.statement().contains("x-sub") ? inX(k) : inZ(k);
            case STEP_INEQUALITY ->
                memory(2)
                        + memory(1)
                        + slack(2, 2)
                        + slack(2, 1)
                        + curvature(2, true)
                        + terms(2, m.rho / (2 * d) - mu, 0, m.tau / m.rho, 2 * m.rho * d, 0, 1);
            case LAGRANGIAN_DESCENT ->
                bracket(k)
                        + bracket(k - 1)
                        + slack(k, k)
                        + curvature(k, false) / 2
                        + terms(k, (mu + m.rho) / 2, 0, kept * (2 - m.tau) / (2 * m.rho), m.rho / 2, m.gamma, 0.5);
            case LYAPUNOV_DESCENT, VANISHING_DIFFERENCES -> lyapunov(2) + lyapunov(1) + sigma() + squaredSteps();
            case DUAL_BOUND -> most(k) + 2 * FORMULA * duals(k) * lambda(k).getNorm();
            case LYAPUNOV_LOWER_BOUND -> 2 * lyapunov(2) + kept * kept / (2 * m.rho) * most(2);
            case KKT ->
                at.statement().startsWith("r_x")
                        ? inX(k) + dual(k)
                        : at.statement().startsWith("r_z") ? inZ(k) + normB * dual(k) : dual(k) / m.rho;
            case SUBGRADIENT_BOUND -> both(k) + inResidual(k) + FORMULA * at.right();
            case CONVERGENCE_RATE -> throw new AssertionError("it makes no comparison");
        };
    }

    @Test
    void eachAllowanceIsCarriedFromTheSizeOfItsTerms() {
        for (Finding finding : run.audit().findings().subList(0, 13)) {
            Comparison at = finding.tightest().orElseThrow();
            assertThat(at.allowance())
                    .as(finding.claim().id())
                    .isCloseTo(expected(finding.claim(), at), withinPercentage(1e-7));
        }
    }

    @Test
    void eachKktResidualHasItsOwnAllowance() {
        // The uniform mechanism is a fixed point. Each nudge, too small to be a fault, makes another residual the
        // tightest.
        double[] third = new double[12];
        Arrays.fill(third, 1.0 / 3);
        Iterate uniform = Iterate.of(Arrays.copyOf(third, 3), third, new double[9]);
        DenseRun still = new DenseRun(SoundRuns.JOINT, SoundRuns.INSIDE, List.of(uniform, uniform));
        Map<String, DenseRun> nudged = Map.of(
                "r_x", still.moved(1, "x", 0, 1e-14),
                "r_z", still.moved(0, "z", 0, 1e-14).moved(1, "z", 0, 1e-14),
                "|Ax - Bz|",
                        new DenseRun(
                                SoundRuns.JOINT,
                                SoundRuns.INSIDE.withErrors(new ErrorSchedule(1, 1)),
                                still.iterates()));
        nudged.forEach((residual, nudge) -> {
            run = nudge;
            Comparison at = nudge.audit().finding(Claim.KKT).tightest().orElseThrow();
            assertThat(at.statement()).startsWith(residual);
            assertThat(at.allowance()).isCloseTo(expected(Claim.KKT, at), withinPercentage(1e-7));
        });
    }

    @Test
    void aJumpToAHigherLocalMinimumIsARiseWithItsOwnAllowance() {
        // Below β = 1 the x-subproblem is concave, and at a large β the z-subproblem nearly so.
        Comparison inX = riseAtARenamedVertex(0.5, Claim.X_OPTIMALITY);
        // The auditor's gradients leave out the constant in each column.
        RealVector xGradient =
                m.fGradient(x(1)).mapSubtract(m.beta - 1).add(m.a.preMultiply(m.updated(lambda(0), x(1), z(0))));
        assertRise(inX, xGradient.getNorm() + xTerms(0) + xTerms(1), ROOT_U, inX(1), x(1).getDistance(x(0)));

        Comparison inZ = riseAtARenamedVertex(900, Claim.Z_OPTIMALITY);
        RealVector zGradient = m.hGradient(z(1))
                .add(m.inputs.operate(z(1).map(entry -> m.beta - 1)))
                .subtract(m.b.preMultiply(lambda(1)))
                .combine(1, m.gamma, m.q.operate(z(1).subtract(z(0))));
        assertRise(inZ, zGradient.getNorm() + zTerms(0) + zTerms(1), Math.sqrt(12), inZ(1), z(1).getDistance(z(0)));
    }

    /** One step that renames the symbols of a vertex: that keeps the entropies, and costs the small quadratic terms. */
    private Comparison riseAtARenamedVertex(double beta, Claim block) {
        AdmmParameters parameters = AdmmParameters.of(beta, 0.02, 0.7, 0.03, 0.08);
        m = new DensePaper(SoundRuns.JOINT, parameters, 3);
        double[] z = DenseRun.sound(SoundRuns.JOINT, parameters, 3, 1, 1)
                .iterates()
                .get(1)
                .z();
        double[] x = {0.08, 0.08, 0.84};
        if (block == Claim.X_OPTIMALITY) {
            Arrays.setAll(z, i -> x[i % 3]);
        }
        RealVector lambda = m.updated(vector(new double[9]), renamed(x), renamed(z));
        run = new DenseRun(
                SoundRuns.JOINT,
                parameters,
                List.of(
                        Iterate.of(x, z, new double[9]),
                        Iterate.of(renamed(x).toArray(), renamed(z).toArray(), lambda.toArray())));
        return run.audit().finding(block).violation().orElseThrow();
    }

    private static RealVector renamed(double[] columns) {
        double[] moved = new double[columns.length];
        Arrays.setAll(moved, i -> columns[i - i % 3 + (i + 1) % 3]);
        return vector(moved);
    }

    /** Each end of the step may be off by an entry's error, and the gradient by the residual's allowance. */
    private static void assertRise(Comparison rise, double terms, double rootSize, double residual, double length) {
        assertThat(rise.statement()).startsWith("rise of");
        assertThat(rise.allowance())
                .isCloseTo(2 * ENTRY * rootSize * terms + 2 * residual * length, withinPercentage(1e-7));
    }

    @Test
    void errorsAddUpWhateverTheSigns() {
        assertThat(new ValueWithError(3, 0.5).squared()).isEqualTo(new ValueWithError(9, 3.5 * 3.5 - 9));
        assertThat(new ValueWithError(3, 0.5)
                        .plus(-2, new ValueWithError(4, 0.25))
                        .widened(2))
                .isEqualTo(new ValueWithError(-5, 3));
    }

    @Test
    void anInnerSolverMayStopAHundredUlpsShort() {
        Random random = new Random(1);
        DenseRun noisy = SoundRuns.SOUND;
        for (int k = 0; k <= 8; k++) {
            for (int i = 0; i < 12; i++) {
                noisy = noisy.moved(k, "z", i, (2 * random.nextDouble() - 1) * 100 * Math.ulp(1.0));
            }
        }
        assertThat(AuditorTest.verdicts(noisy.audit())).isEqualTo("hhhhhhhhhhhhhi");
    }

    @Test
    void anEntryWithinRoundingOfTheFloorIsOnIt() {
        DenseRun pressed = DenseRun.sound(Examples.twoBits(0.05), AdmmParameters.of(30, 3, 0.7, 2, 0.3), 2, 3, 1);
        int index = vector(pressed.iterates().get(3).z()).getMinIndex();
        assertThat(pressed.iterates().get(3).z()[index]).isEqualTo(0.3);
        assertThat(pressed.moved(3, "z", index, 1e-14).audit().violations()).isEmpty();
        Finding lifted = pressed.moved(3, "z", index, 1e-12).audit().finding(Claim.Z_OPTIMALITY);
        assertThat(lifted.violation().orElseThrow().left()).isGreaterThan(0.1);
    }

    @Test
    void theSensitivityOfATinyEntryIsItsOwn() {
        ErrorModel rounding = new ErrorModel(condition, 3, Precision.DOUBLE);
        EvaluatedIterate point = new EvaluatedIterate(
                condition, UpdateRule.of(SoundRuns.INSIDE), rounding, x(1).toArray(), z(1).toArray(), new double[9]);
        RealVector inX = x(1).map(v -> 2 * ENTRY * (m.beta - 1) / v);
        RealVector inZ = m.inputs
                .operate(z(1).map(v -> 2 * ENTRY / v))
                .combine(1, m.beta, m.toPairs.preMultiply(m.logDecoder(z(1)).map(v -> 2 * ENTRY * Math.exp(-v))));
        assertThat(point.xSensitivity()).containsExactly(inX.toArray(), within(1e-20));
        assertThat(point.zSensitivity()).containsExactly(inZ.toArray(), within(1e-20));
    }

    @Test
    void aTinyEntryIsExcusedButHidesNoFaultInTheOthers() {
        assertThat(xVerdict(0, 0)).isEqualTo(Verdict.HOLDS);
        assertThat(xVerdict(1e-3, 0)).isEqualTo(Verdict.HOLDS);
        assertThat(xVerdict(-1e-3, 0)).isEqualTo(Verdict.HOLDS);
        assertThat(xVerdict(1e-2, 0)).isEqualTo(Verdict.VIOLATED);
        assertThat(xVerdict(1e-3, 1e-9)).isEqualTo(Verdict.VIOLATED);
    }

    /** One step with x = z = (1e-10, 0.3, 0.7), whose gradient in x is level but for the two given misses. */
    private static Verdict xVerdict(double atTiny, double atOther) {
        double[] column = {1e-10, 0.3, 0.7 - 1e-10};
        double[] lambda = {
            2 * (atTiny - Math.log(column[0])), 2 * (atOther - Math.log(column[1])), -2 * Math.log(column[2]), 0, 0, 0
        };
        Iterate point = Iterate.of(column, column, lambda);
        return new DenseRun(Examples.random(1, 1, 1, 0), AdmmParameters.of(2, 3, 0.5, 1, 1e-12), List.of(point, point))
                .audit()
                .verdict(Claim.X_OPTIMALITY);
    }

    @Test
    void aPenaltySoLargeThatNoFaultCouldShowIsInconclusive() {
        Iterate level = Iterate.of(new double[] {0.5, 0.5}, new double[] {0.5, 0.5}, new double[4]);
        DenseRun still = new DenseRun(Examples.random(1, 1, 1, 0), SoundRuns.INSIDE, List.of(level, level));
        assertThat(still.declaring(AdmmParameters.of(7, 1e10, 0.7, 60, 0.08))
                        .audit()
                        .verdict(Claim.X_OPTIMALITY))
                .isEqualTo(Verdict.HOLDS);
        Finding blind = still.declaring(AdmmParameters.of(7, 1e12, 0.7, 60, 0.08))
                .audit()
                .finding(Claim.X_OPTIMALITY);
        assertThat(blind.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(blind.reason()).contains("would hide a fault");
    }

    @Test
    void aSharpBlockDoesNotVouchForABlindOne() {
        Iterate level = Iterate.of(new double[] {0.5, 0.5}, new double[] {0.5, 0.5}, new double[4]);
        AuditReport report = new DenseRun(Examples.random(1, 1, 1, 0), SoundRuns.INSIDE, List.of(level, level))
                .declaring(AdmmParameters.of(7, 10, 0.7, 1e14, 0.08))
                .audit();

        assertThat(report.verdict(Claim.X_OPTIMALITY)).isEqualTo(Verdict.HOLDS);
        assertThat(List.of(Claim.Z_OPTIMALITY, Claim.ERROR_SUMMABILITY, Claim.KKT))
                .allSatisfy(claim -> assertThat(report.verdict(claim)).isEqualTo(Verdict.INCONCLUSIVE));
    }

    @Test
    void aClaimMetToWithinItsAllowanceHolds() {
        assertThat(grade(new double[] {1.5, 1, 0.5})).isEqualTo(Grade.HOLDS);
        assertThat(grade(new double[] {1.5, 1, 0.49})).isEqualTo(Grade.VIOLATED);
        double[] blind = {0, 0, 1.01};
        double[] sharp = {0, 0, 1};
        assertThat(grade(blind, sharp)).isEqualTo(Grade.HOLDS);
        assertThat(grade(blind, sharp, blind)).isEqualTo(Grade.UNDECIDED);
        assertThat(grade(new double[] {-300, 0, 2})).isEqualTo(Grade.HOLDS);
        assertThat(grade(sharp, new double[] {0, Double.NaN, 0})).isEqualTo(Grade.UNDECIDED);
        assertThat(grade(sharp, new double[] {0, 1e300, 0})).isEqualTo(Grade.UNDECIDED);
        assertThat(grade(sharp, sharp, new double[] {0, 0, 1e300})).isEqualTo(Grade.UNDECIDED);
    }

    /** Takes triples of left, right and allowance, on a scale of 100. */
    private static Grade grade(double[]... comparisons) {
        ClaimTally tally = new ClaimTally(1, 100);
        for (double[] sides : comparisons) {
            tally.check(1, "", sides[0], sides[1], sides[2]);
        }
        return tally.evidence().grade();
    }
}
