package org.ppib.faults;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.ppib.audit.Claim;
import org.ppib.contract.AdmmImplementation;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Deliberately faulty implementations: {@link ReferenceAdmm} with one mistake each, and the claim that must catch it. */
public enum Fault implements AdmmImplementation {
    UNNORMALISED(Claim.DOMAIN, "the projection clips at the floor but does not restore the sum", once(run -> {
        run.innerSteps = 50;
        run.projection =
                column -> Arrays.stream(column).map(v -> Math.max(v, run.floor)).toArray();
    })),
    FLOOR_TOO_LOW(Claim.DOMAIN, "the floor is 0.1% too low", once(run -> run.floor *= 0.999)),
    ONE_NAN(Claim.DOMAIN, "one multiplier turns NaN at step 2", run -> {
        run.step();
        run.lambda[0] = run.k == 2 ? Double.NaN : run.lambda[0];
    }),

    UNDAMPED_DUAL(Claim.DUAL_UPDATE, "the dual update lacks 1 − τ", once(run -> run.dualDamping = 1)),
    DUAL_STEP_OFF(Claim.DUAL_UPDATE, "the dual step is 0.1% too long", once(run -> run.dualStep *= 1.001)),
    DUAL_SIGN(Claim.DUAL_UPDATE, "the dual step has the wrong sign", once(run -> run.dualStep *= -1)),
    STALE_Z_IN_DUAL(Claim.DUAL_UPDATE, "the dual update uses the old z", run -> {
        double[] old = run.z;
        run.x = run.minimiseX(old);
        run.z = run.minimiseZ(run.x, old);
        run.lambda = run.dualUpdate(run.x, old);
    }),
    SINGLE_PRECISION_DUAL(Claim.DUAL_UPDATE, "λ is stored in single precision", run -> {
        run.step();
        run.lambda = Arrays.stream(run.lambda).map(v -> (float) v).toArray();
    }),
    PRIVACY_IGNORED(Claim.DUAL_UPDATE, "the privacy rows of B are left at zero", once(run -> {
        for (int row = 1; row < run.b.length; row++) {
            Arrays.fill(run.b[row], 0);
        }
    })),

    UNDAMPED_X(Claim.X_OPTIMALITY, "the x-update lacks 1 − τ", once(run -> run.xDamping = 1)),
    BETA_FOR_BETA_MINUS_ONE(Claim.X_OPTIMALITY, "H(U) has weight β, not β − 1", once(run -> run.marginalWeight++)),
    STALE_Z_IN_X(Claim.X_OPTIMALITY, "the x-update uses the z of two steps ago", run -> {
        run.x = run.minimiseX(run.olderZ);
        finish(run);
    }),
    X_IS_THE_MARGINAL(Claim.X_OPTIMALITY, "x is set to the marginal of z", run -> {
        run.x = new double[run.symbols];
        for (int j = 0; j < run.z.length; j++) {
            run.x[j % run.symbols] += run.p[j / run.symbols] * run.z[j];
        }
        finish(run);
    }),

    UNDAMPED_Z(Claim.Z_OPTIMALITY, "the z-update lacks 1 − τ", once(run -> run.zDamping = 1)),
    STALE_X_IN_Z(Claim.Z_OPTIMALITY, "the z-update uses the old x", run -> {
        double[] old = run.x;
        run.x = run.minimiseX(run.z);
        run.z = run.minimiseZ(old, run.z);
        run.lambda = run.dualUpdate(run.x, run.z);
    }),
    STALE_ANCHOR(Claim.Z_OPTIMALITY, "the proximal term pulls to the z of two steps ago", run -> {
        run.x = run.minimiseX(run.z);
        run.z = run.minimiseZ(run.x, run.olderZ);
        run.lambda = run.dualUpdate(run.x, run.z);
    }),
    GAMMA_OFF(Claim.Z_OPTIMALITY, "γ is 0.1% too large", once(run -> run.gamma *= 1.001)),
    METRIC_IGNORED(Claim.Z_OPTIMALITY, "Q is taken to be I", once(run -> Arrays.fill(run.q, 1))),
    BITS_FOR_NATS(Claim.Z_OPTIMALITY, "H(U|Y) is in bits", once(run -> run.targetWeight /= Math.log(2))),
    FLOOR_TOO_HIGH(Claim.Z_OPTIMALITY, "the floor is 0.1% too high", once(run -> run.floor *= 1.001)),
    FEW_INNER_STEPS(Claim.Z_OPTIMALITY, "the z-update stops after five gradient steps", run -> {
        int enough = run.innerSteps;
        run.x = run.minimiseX(run.z);
        run.innerSteps = 5;
        finish(run);
        run.innerSteps = enough;
    }),
    RESCALING_PROJECTION(Claim.Z_OPTIMALITY, "the projection clips and rescales", once(run -> {
        run.innerSteps = 2000;
        run.projection = column -> {
            double[] above =
                    Arrays.stream(column).map(v -> Math.max(v - run.floor, 0)).toArray();
            double scale = (1 - run.symbols * run.floor) / Arrays.stream(above).sum();
            return Arrays.stream(above).map(v -> run.floor + scale * v).toArray();
        };
    })),
    ONE_BAD_STEP(Claim.Z_OPTIMALITY, "at step 2 alone, one column of z is off by 1e-6", run -> {
        run.x = run.minimiseX(run.z);
        run.z = run.minimiseZ(run.x, run.z);
        for (int u = 0; run.k == 2 && u < run.symbols; u++) {
            run.z[u] += 1e-6 * (1.0 / run.symbols - run.z[u]);
        }
        run.lambda = run.dualUpdate(run.x, run.z);
    }),

    ERRORS_DO_NOT_SHRINK(Claim.ERROR_SUMMABILITY, "the inner tolerance stays at that of step 1", once(run -> {
        double first = run.errorAtStep.applyAsDouble(1);
        run.errorAtStep = k -> first;
    })),
    ERRORS_ONE_STEP_LATE(Claim.ERROR_SUMMABILITY, "step k uses the tolerance of step k − 1", once(run -> {
        IntToDoubleFunction declared = run.errorAtStep;
        run.errorAtStep = k -> declared.applyAsDouble(Math.max(k - 1, 1));
    })),

    PROXIMAL_TERM_HALVED(Claim.LAGRANGIAN_DESCENT, "the proximal term is γ/4·‖·‖²", once(run -> run.gamma /= 2)),
    OVERSHOOT(Claim.STEP_INEQUALITY, "z goes twice as far as it should at every other step", run -> {
        double[] old = run.z;
        run.x = run.minimiseX(old);
        double gamma = run.gamma;
        run.gamma = run.k % 2 == 0 ? gamma / 2 : gamma;
        finish(run);
        run.gamma = gamma;
    }),
    MULTIPLIERS_RESET(Claim.LYAPUNOV_DESCENT, "λ is set to zero at every third step", run -> {
        run.step();
        run.lambda = run.k % 3 == 0 ? new double[run.lambda.length] : run.lambda;
    }),
    AMPLIFIED_DUAL(Claim.DUAL_BOUND, "the dual update has 1 + τ for 1 − τ", once(run -> {
        run.dualDamping = 1 + run.tau;
    })),
    DUAL_RUNS_AWAY(Claim.LYAPUNOV_LOWER_BOUND, "the dual update lacks 1 − τ and has the wrong sign", once(run -> {
        run.dualDamping = 1;
        run.dualStep *= -1;
    })),
    SILENT_RESTART(Claim.VANISHING_DIFFERENCES, "every fourth step goes back to the start", run -> {
        run.step();
        if (run.k % 4 == 0) {
            run.x = run.start.x();
            run.z = run.start.z();
            run.lambda = run.start.lambda();
        }
    }),
    DAMPED_Z(Claim.KKT, "z moves only half of the way", run -> {
        double[] old = run.z;
        run.x = run.minimiseX(old);
        double[] target = run.minimiseZ(run.x, old);
        Arrays.setAll(target, j -> (old[j] + target[j]) / 2);
        run.z = target;
        run.lambda = run.dualUpdate(run.x, run.z);
    }),
    FROZEN(Claim.SUBGRADIENT_BOUND, "every step after the first returns the same point", run -> {
        if (run.k == 1) {
            run.step();
        }
    }),

    ALL_IN_BITS(Claim.X_OPTIMALITY, "every logarithm is to base 2", once(Fault::inBits)),
    BETA_OFF(Claim.X_OPTIMALITY, "β is 0.1% too large", once(run -> {
        run.targetWeight *= 1.001;
        run.marginalWeight = run.targetWeight - 1;
    })),
    RHO_DOUBLED(Claim.DUAL_UPDATE, "the penalty lacks the factor ½", once(run -> {
        run.rho *= 2;
        run.dualStep *= 2;
    })),
    TAU_FOR_ONE_MINUS_TAU(Claim.DUAL_UPDATE, "τ stands for 1 − τ throughout", once(run -> {
        run.xDamping = run.tau;
        run.zDamping = run.tau;
        run.dualDamping = run.tau;
    })),
    SCALED_DUAL(Claim.DUAL_UPDATE, "λ/ρ is reported", once(Fault::scaleDual)),
    Z_TRANSPOSED(
            Claim.DOMAIN,
            "z is reported with x varying fastest",
            once(run -> run.log = point -> {
                double[] z = new double[run.z.length];
                Arrays.setAll(z, j -> run.z[j / run.p.length + run.symbols * (j % run.p.length)]);
                return Iterate.of(point.x(), z, point.lambda());
            })),
    Z_BEFORE_X(Claim.X_OPTIMALITY, "z is updated before x", run -> {
        run.z = run.minimiseZ(run.x, run.z);
        run.x = run.minimiseX(run.z);
        run.lambda = run.dualUpdate(run.x, run.z);
    }),
    WRONG_CONDITIONAL(Claim.DUAL_UPDATE, "B is built from P(s|x)", once(run -> {
        double[][] pairs = run.joint.secretInput();
        for (int s = 0; s < pairs.length; s++) {
            double[] row = pairs[s];
            Arrays.setAll(run.b[1 + s], i -> row[i] / run.p[i] - run.p[i]);
        }
    })),
    BITS_AND_SCALED_DUAL(Claim.DUAL_UPDATE, "logarithms are to base 2, and λ/ρ is reported", once(run -> {
        inBits(run);
        scaleDual(run);
    })),
    Z_COLLAPSES(Claim.Z_OPTIMALITY, "the z-update returns a constant mechanism at a vertex", run -> {
        run.x = run.minimiseX(run.z);
        run.z = new double[run.z.length];
        Arrays.setAll(run.z, j -> j % run.symbols > 0 ? run.floor : 1 - (run.symbols - 1) * run.floor);
        run.lambda = run.dualUpdate(run.x, run.z);
    });

    private final Claim expected;
    private final String mistake;
    // The lambdas above hold no state.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<ReferenceAdmm> step;

    Fault(Claim expected, String mistake, Consumer<ReferenceAdmm> step) {
        this.expected = expected;
        this.mistake = mistake;
        this.step = step;
    }

    /** Spoils a field before the first step, and then follows the algorithm. */
    private static Consumer<ReferenceAdmm> once(Consumer<ReferenceAdmm> spoil) {
        return run -> {
            if (run.k == 1) {
                spoil.accept(run);
            }
            run.step();
        };
    }

    private static void inBits(ReferenceAdmm run) {
        run.marginalWeight /= Math.log(2);
        run.inputWeight /= Math.log(2);
        run.targetWeight /= Math.log(2);
    }

    private static void scaleDual(ReferenceAdmm run) {
        run.log = point -> Iterate.of(
                point.x(),
                point.z(),
                Arrays.stream(point.lambda()).map(v -> v / run.rho).toArray());
    }

    private static void finish(ReferenceAdmm run) {
        run.z = run.minimiseZ(run.x, run.z);
        run.lambda = run.dualUpdate(run.x, run.z);
    }

    @Override
    public Supplier<Iterate> start(JointDistribution joint, AdmmParameters parameters, Iterate start) {
        ReferenceAdmm run = new ReferenceAdmm(joint, parameters, start);
        return () -> run.advance(() -> step.accept(run));
    }

    Claim expected() {
        return expected;
    }

    /** Returns the true cause, as {@link Naming#of} words a diagnosis; empty if no id describes the fault. */
    String cause() {
        return switch (this) {
            case UNNORMALISED, ONE_NAN, RESCALING_PROJECTION, ONE_BAD_STEP, OVERSHOOT, FROZEN, Z_COLLAPSES -> "";
            case FLOOR_TOO_LOW, FLOOR_TOO_HIGH -> "parameter floor";
            case UNDAMPED_DUAL, AMPLIFIED_DUAL, DUAL_STEP_OFF, DUAL_SIGN, DUAL_RUNS_AWAY, UNDAMPED_X, UNDAMPED_Z -> "";
            case BETA_FOR_BETA_MINUS_ONE, X_IS_THE_MARGINAL, BITS_FOR_NATS, DAMPED_Z, BITS_AND_SCALED_DUAL -> "";
            case STALE_Z_IN_DUAL, STALE_Z_IN_X, STALE_X_IN_Z, STALE_ANCHOR, Z_BEFORE_X -> "update-order";
            case SINGLE_PRECISION_DUAL -> "precision lambda";
            case PRIVACY_IGNORED, WRONG_CONDITIONAL -> "constraint-matrix";
            case GAMMA_OFF, PROXIMAL_TERM_HALVED -> "parameter gamma";
            case METRIC_IGNORED -> "parameter q";
            case FEW_INNER_STEPS -> "inexact";
            // These shift the gradient, which is no evidence of an early stop.
            case ERRORS_DO_NOT_SHRINK, ERRORS_ONE_STEP_LATE -> "";
            case MULTIPLIERS_RESET, SILENT_RESTART -> "restart";
            case ALL_IN_BITS -> "bits";
            case BETA_OFF -> "parameter beta";
            case RHO_DOUBLED -> "parameter rho";
            case TAU_FOR_ONE_MINUS_TAU -> "parameter tau";
            case SCALED_DUAL -> "multiplier";
            case Z_TRANSPOSED -> "layout";
        };
    }

    /** Returns the terms that the fault makes wrong, as {@link Naming#places} words them; none if it is in no term. */
    List<String> places() {
        return switch (this) {
            case UNNORMALISED, FLOOR_TOO_LOW, FLOOR_TOO_HIGH, RESCALING_PROJECTION ->
                List.of("x projection", "z projection");
            case UNDAMPED_DUAL, AMPLIFIED_DUAL -> List.of("lambda multiplier");
            case DUAL_STEP_OFF, DUAL_SIGN, STALE_Z_IN_DUAL -> List.of("lambda penalty");
            case DUAL_RUNS_AWAY, MULTIPLIERS_RESET -> List.of("lambda multiplier", "lambda penalty");
            case PRIVACY_IGNORED, WRONG_CONDITIONAL -> List.of("lambda penalty", "z penalty");
            case UNDAMPED_X -> List.of("x multiplier");
            case BETA_FOR_BETA_MINUS_ONE -> List.of("x entropy");
            case STALE_Z_IN_X -> List.of("x penalty");
            case X_IS_THE_MARGINAL -> List.of("x entropy", "x multiplier", "x penalty");
            case UNDAMPED_Z -> List.of("z multiplier");
            case STALE_X_IN_Z -> List.of("z penalty");
            case STALE_ANCHOR, GAMMA_OFF, METRIC_IGNORED, PROXIMAL_TERM_HALVED, OVERSHOOT -> List.of("z proximal");
            case BITS_FOR_NATS -> List.of("z target");
            case ALL_IN_BITS -> List.of("x entropy", "z entropy", "z target");
            case BITS_AND_SCALED_DUAL ->
                List.of("lambda multiplier", "lambda penalty", "x entropy", "z entropy", "z target");
            case BETA_OFF -> List.of("x entropy", "z target");
            case RHO_DOUBLED -> List.of("lambda penalty", "x penalty", "z penalty");
            case TAU_FOR_ONE_MINUS_TAU -> List.of("lambda multiplier", "x multiplier", "z multiplier");
            case Z_BEFORE_X -> List.of("x penalty", "z penalty");
            default -> List.of();
        };
    }

    String mistake() {
        return mistake;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
