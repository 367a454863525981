package org.ppib.audit.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Precision;
import org.ppib.audit.UpdateRule;
import org.ppib.audit.UpdateRule.Term;
import org.ppib.audit.diagnose.Cause.Fitted;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Which causes are offered, and what is read off the run, with no search. */
class CausesTest {
    private static final AdmmParameters HEADER = AdmmParameters.of(6, 11, 0.7, 40, 0.05);

    /** A run on a joint whose cells are 1, 2, 3 and so on. Each iterate is given as x[0], z[0] and λ[0]. */
    private static Hypothesis run(int secrets, int inputs, int targets, double[]... iterates) {
        double[] cells = IntStream.rangeClosed(1, secrets * inputs * targets)
                .asDoubleStream()
                .toArray();
        Excerpt excerpt = new Excerpt(JointDistribution.of(secrets, inputs, targets, cells), HEADER);
        for (double[] first : iterates) {
            double[] z = new double[2 * inputs];
            Arrays.fill(z, 0.5);
            z[0] = first[1];
            z[1] = 1 - first[1];
            double[] lambda = new double[2 + 2 * secrets];
            lambda[0] = first[2];
            excerpt.add(Iterate.of(new double[] {first[0], 1 - first[0]}, z, lambda));
        }
        return new Hypothesis(excerpt);
    }

    private static Hypothesis still(int secrets, int inputs, int targets) {
        return run(secrets, inputs, targets, at(0.5, 0.5, 0), at(0.5, 0.5, 0));
    }

    private static double[] at(double x, double z, double lambda) {
        return new double[] {x, z, lambda};
    }

    /** Returns the causes whose message has this part, each at its guess. */
    private static List<Fitted> offered(Hypothesis header, String part) {
        return Causes.of(header).stream()
                .map(cause -> new Fitted(cause, cause.guess()))
                .filter(cause -> cause.diagnosis(1).message().contains(part))
                .toList();
    }

    private static Hypothesis under(Hypothesis header, String part, Double... values) {
        return header.under(List.of(new Fitted(offered(header, part).get(0).cause(), List.of(values))));
    }

    @Test
    void aJointIsReorderedOnlyWhereItsSizesAllow() {
        assertThat(layouts(2, 2, 2)).containsExactly("syx", "xsy", "xys", "ysx", "yxs");
        assertThat(layouts(2, 3, 3)).containsExactly("syx");
        assertThat(layouts(2, 2, 3)).containsExactly("xsy");
        assertThat(layouts(2, 3, 2)).containsExactly("yxs");
        assertThat(layouts(2, 3, 4)).isEmpty();
    }

    private static List<String> layouts(int secrets, int inputs, int targets) {
        return offered(still(secrets, inputs, targets), "the joint is indexed").stream()
                .map(cause -> cause.diagnosis(1).message().replaceAll(".*indexed |,.*|[\\[\\]]", ""))
                .toList();
    }

    @Test
    void aRotationOfTheAxesIsUndone() {
        Hypothesis header = still(3, 3, 3);
        assertThat(under(header, "indexed [x][y][s]").joint.probability(2, 0, 1))
                .isEqualTo(header.joint.probability(0, 1, 2));
    }

    @Test
    void eachSecretHasItsOwnScaleUpToTwelve() {
        assertThat(offered(still(12, 1, 1), "are multiplied by 1"))
                .extracting(cause -> cause.values().size())
                .containsExactly(1, 12);
        assertThat(offered(still(13, 1, 1), "are multiplied by 1")).hasSize(1);
    }

    @Test
    void anInputThatNeverOccursHasNoConditional() {
        assertThat(under(still(2, 3, 4), "are P(s|x), not").rows.entry(0, 0, 0.5, 0))
                .isZero();
    }

    @Test
    void parametersAreReflectedIntoTheirRanges() {
        Hypothesis header = still(2, 3, 4);
        assertThat(under(header, "fits gamma", -0.25).gamma).isEqualTo(0.25);
        assertThat(under(header, "fits tau", -0.25).tau).isEqualTo(0.25);
        assertThat(under(header, "fits tau", 1.25).tau).isEqualTo(0.75);
    }

    @Test
    void aFloorIsAValueOnWhichTwoEntriesRestAfterTheStart() {
        assertThat(floor(at(0.1, 0.1, 0), at(0.2, 0.2 + 1e-14, 0))).isEqualTo(0.2);
        assertThat(floor(at(0.1, 0.1, 0), at(0.2, 0.3, 0))).isZero();
        // The last of eight digits is not trusted.
        assertThat(floor(at(0.5, 0.5, 0), at(0.25000001, 0.25000002, 0))).isEqualTo(0.25);
    }

    private static double floor(double[]... iterates) {
        Hypothesis header = run(1, 1, 1, iterates);
        if (iterates[1][0] > 0.25) {
            header.precision = new Precision(8, false);
        }
        return offered(header, "fits floor").get(0).values().get(0);
    }

    @Test
    void aRunRestartsWhereLambdaComesBackToItsStartOrToZero() {
        Hypothesis header = run(
                1,
                1,
                1,
                Arrays.stream(new double[] {3, 3, 5, 3, 3, 7, 8, 0, 0})
                        .mapToObj(lambda -> at(0.5, 0.5, lambda))
                        .toArray(double[][]::new));
        assertThat(under(header, "is reset").starts).containsExactly(0L, 3L, 7L);
    }

    @Test
    void onlyABlockWithFewerDigitsThanTheRestIsBlamed() {
        assertThat(offered(still(2, 3, 4), "has only")).isEmpty();
        Hypothesis header = run(1, 1, 1, at(0.5, 0.5, 0), at(0.5, 1.0 / 3, 0.123456), at(0.5, 0.5, 0.654321));
        assertThat(offered(header, "has only"))
                .extracting(cause -> cause.diagnosis(1).name().orElseThrow())
                .containsExactly("lambda");
    }

    @Test
    void aKeyTellsACauseFromTheOthersAndIsTheSameInEveryRun() {
        Hypothesis other = still(2, 3, 4);
        other.gamma = 7;
        other.excerpt.violation = 1;
        assertThat(keys(still(2, 3, 4))).doesNotHaveDuplicates().isEqualTo(keys(other));
    }

    private static List<List<Object>> keys(Hypothesis header) {
        return Causes.of(header).stream().map(Cause::key).toList();
    }

    @Test
    void changesToTheRuleAddUp() {
        Hypothesis header = still(2, 3, 4);
        UpdateRule rule = header.under(List.of(
                        offered(header, "base 2").get(0),
                        offered(header, "base 2").get(0)))
                .rule
                .apply(UpdateRule.of(HEADER));
        assertThat(rule.weight(Term.X_ENTROPY)).isEqualTo(5 / Math.log(2) / Math.log(2));
        assertThat(rule.weight(Term.Z_TARGET_ENTROPY)).isEqualTo(6 / Math.log(2) / Math.log(2));
    }
}
