package org.ppib.contract;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.linear.SingularValueDecomposition;
import org.ppib.audit.RunSummary;
import org.ppib.conform.design.CriticalGamma;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;

/** The kinds of run that a property must reach. They are measured on the run, not taken from the generator's word. */
@Internal
public enum Regime {
    SPARSE("sparse joint"),
    NEAR_DEGENERATE("near-degenerate joint"),
    EMPTY_LETTERS("letter of probability zero"),
    NULL_SPACE("B has a null space"),
    LOW_RANK("B has less rank than its sizes allow"),
    FULL_RANK("B has full column rank"),
    ACTIVE_FLOOR("floor active after the start"),
    NO_FLOOR("no floor"),
    JUST_INSIDE("gamma within 1% above the condition's worst case"),
    MEASURED_NO_FLOOR("no floor, inside only by the run's own modulus"),
    MEASURED_SMALL_FLOOR("floor of 1e-4 or less, inside only by the run's own modulus"),
    OUTSIDE("outside the condition"),
    SMALL_TAU("tau below 2 - sqrt 2"),
    LARGE_TAU("tau above 2 - sqrt 2"),
    WEIGHTED_METRIC("Q is not I"),
    EXACT("exact updates"),
    INEXACT("inexact updates");

    /** Small against one, and far above rounding. */
    private static final double TINY = 1e-5;

    private static final double SMALL_FLOOR = 1e-4;

    private static final double ROUNDING = 1e-13;

    private final String words;

    Regime(String words) {
        this.words = words;
    }

    /** Classifies a run, given the least entry that z took after the start, and the moduli that its audit found. */
    static Set<Regime> of(Scenario scenario, double leastEntry, RunSummary run) {
        Set<Regime> regimes = ofJoint(scenario.joint());
        AdmmParameters parameters = scenario.parameters();
        if (parameters.floor() == 0) {
            regimes.add(NO_FLOOR);
        }
        double gamma = parameters.proximalWeight();
        if (!CriticalGamma.isAttainable(parameters)
                || gamma <= Math.max(CriticalGamma.criticalGamma(scenario.joint(), parameters, run.modulus()), 0)) {
            regimes.add(OUTSIDE);
        } else {
            double worst = run.worstCaseModulus().isPresent()
                    ? CriticalGamma.criticalGamma(
                            scenario.joint(), parameters, run.worstCaseModulus().getAsDouble())
                    : Double.POSITIVE_INFINITY;
            if (gamma > worst && gamma <= 1.01 * worst) {
                regimes.add(JUST_INSIDE);
            } else if (gamma <= worst && parameters.floor() <= SMALL_FLOOR) {
                regimes.add(parameters.floor() == 0 ? MEASURED_NO_FLOOR : MEASURED_SMALL_FLOOR);
            }
        }
        if (parameters.floor() > 0 && leastEntry <= parameters.floor() + ROUNDING) {
            regimes.add(ACTIVE_FLOOR);
        }
        if (Arrays.stream(parameters.metric(scenario.joint().inputs())).anyMatch(weight -> weight != 1)) {
            regimes.add(WEIGHTED_METRIC);
        }
        regimes.add(parameters.perturbation() < 2 - Math.sqrt(2) ? SMALL_TAU : LARGE_TAU);
        regimes.add(parameters.errors().scale() == 0 ? EXACT : INEXACT);
        return regimes;
    }

    private static Set<Regime> ofJoint(JointDistribution joint) {
        Set<Regime> regimes = EnumSet.noneOf(Regime.class);
        double[] letters = Stream.of(joint.secretMarginal(), joint.inputMarginal(), joint.targetMarginal())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] singular = new SingularValueDecomposition(CriticalGamma.constraintRows(joint)).getSingularValues();
        if (Arrays.stream(letters).anyMatch(p -> p == 0)) {
            regimes.add(EMPTY_LETTERS);
        } else if (Stream.of(joint.toArray())
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .anyMatch(p -> p == 0)) {
            regimes.add(SPARSE);
        }
        if (Stream.of(letters, singular).flatMapToDouble(Arrays::stream).anyMatch(v -> v > ROUNDING && v < TINY)) {
            regimes.add(NEAR_DEGENERATE);
        }
        long rank = Arrays.stream(singular).filter(value -> value > ROUNDING).count();
        regimes.add(rank < joint.inputs() ? NULL_SPACE : FULL_RANK);
        // The rows for the secrets always sum to zero under P(S), so |S| is the most that b can have.
        if (rank < Math.min(joint.secrets(), joint.inputs())) {
            regimes.add(LOW_RANK);
        }
        return regimes;
    }

    @Override
    public String toString() {
        return words;
    }
}
