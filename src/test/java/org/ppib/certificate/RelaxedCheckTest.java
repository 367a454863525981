package org.ppib.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ppib.certificate.BoundOracle.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Independence;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;

class RelaxedCheckTest {
    private static final MathContext DIGITS = new MathContext(50);
    private static final double LN2 = Math.log(2);
    private static final double[] SHARES = {0.125, 0.5, 0.375};
    private static final Privacy BUDGET = Privacy.leakage(0.1);

    /** X = Y = S is a fair bit. */
    private static final JointDistribution BIT =
            JointDistribution.of(new double[][][] {{{1, 0}, {0, 0}}, {{0, 0}, {0, 1}}});

    private static final double[][][] COUNTS = {
        {{5, 1}, {0, 2}, {1, 1}}, {{1, 1}, {3, 0}, {0, 4}}, {{2, 0}, {1, 6}, {0, 0}}, {{0, 1}, {1, 1}, {7, 2}}
    };

    private static Certificate oneLeaf(int inputs, double price, double... multipliers) {
        return Certificate.of(2, new double[inputs], List.of(new Cell.Leaf(new double[2], multipliers)))
                .withPrice(price);
    }

    /** ψ − π·ν in 50 digits. For a ratio it tries every corner, and not only those of a threshold. */
    private static double term(Privacy privacy, double price, double[] nu, double[] shares) {
        if (privacy.leakageBudget().isPresent()) {
            BigDecimal sum = BigDecimal.ZERO;
            for (int g = 0; g < nu.length; g++) {
                sum = sum.add(
                        exact(shares[g]).multiply(BoundOracle.exp(exact(-nu[g]).divide(exact(price), DIGITS))));
            }
            return BoundOracle.ln(sum).multiply(exact(price)).doubleValue();
        }
        double most = Double.NEGATIVE_INFINITY;
        for (int high = 1; high < 1 << nu.length; high++) {
            BigDecimal sum = BigDecimal.ZERO;
            BigDecimal total = BigDecimal.ZERO;
            for (int g = 0; g < nu.length; g++) {
                BigDecimal weight = exact(shares[g]).multiply(exact((high >> g & 1) == 1 ? 1 : privacy.limit()));
                sum = sum.subtract(weight.multiply(exact(nu[g])));
                total = total.add(weight);
            }
            most = Math.max(most, sum.divide(total, DIGITS).doubleValue());
        }
        return most;
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0", "3, 0", "1e14, 0", "0, 0", "0, 0.01", "0, 0.8"})
    void theTermIsNeverBelowItsValueAndOnlyRoundingAbove(double price, double ratio) {
        Privacy privacy = price > 0 ? BUDGET : Privacy.ratio(ratio);
        Random random = new Random(1);
        for (int i = 0; i < 25; i++) {
            double[] nu = random.doubles(3, -4, 4).toArray();
            double above =
                    new RelaxationTerm(privacy, price, 50 * 0x1p-53).of(nu, SHARES) - term(privacy, price, nu, SHARES);
            assertThat(above).isBetween(0.0, 5e-13);
        }
    }

    @Test
    void aPriceOfZeroOrNextToItAllowsForTheWorstGroup() {
        double[] nu = {3, -2, 1};
        assertThat(new RelaxationTerm(BUDGET, 0, 1e-14).of(nu, SHARES)).isEqualTo(2);
        assertThat(new RelaxationTerm(BUDGET, Double.MIN_VALUE, 1e-14).of(nu, SHARES))
                .isEqualTo(2);
        assertThat(new RelaxationTerm(BUDGET, 1e-100, 1e-14).of(nu, SHARES)).isBetween(2 + 1e-14, 2 + 1e-13);
        assertThat(new RelaxationTerm(BUDGET, 1e-3, 1e-14).of(nu, SHARES)).isCloseTo(2 - 1e-3 * LN2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"budget", "ratio", "budget within strata", "ratio within strata", "ratio separately"})
    void theBoundIsThatOfTheSpecification(String kind) {
        int[][] tables = kind.contains("strata")
                ? new int[][] {{0, 1}, {2, 3}}
                : kind.contains("separately") ? new int[][] {{0, 1}, {2, 3}} : new int[][] {{0, 1, 2, 3}};
        JointDistribution joint = JointDistribution.of(COUNTS);
        double[][] rows = joint.secretInput();
        if (kind.contains("strata")) {
            joint = joint.withIndependence(Independence.of(new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1}));
        } else if (kind.contains("separately")) {
            Independence apart = Independence.of(new int[4], new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1});
            joint = joint.withIndependence(apart);
            double[][] first = apart.split(0, rows)[0];
            double[][] second = apart.split(1, rows)[0];
            rows = new double[][] {first[0], first[1], second[0], second[1]};
        }
        Privacy privacy = kind.startsWith("budget") ? BUDGET : Privacy.ratio(0.6);
        double[] nu = {1.5, -0.5, 0.25, 2};
        double[] masses = Information.rowSums(rows);
        double[] exponents = new double[3];
        for (int[] table : tables) {
            double total = Arrays.stream(table).mapToDouble(g -> masses[g]).sum();
            double[] own = Arrays.stream(table).mapToDouble(g -> nu[g]).toArray();
            double[] shares =
                    Arrays.stream(table).mapToDouble(g -> masses[g] / total).toArray();
            double term = term(privacy, 0.7, own, shares);
            for (int g : table) {
                for (int x = 0; x < 3; x++) {
                    exponents[x] += (nu[g] + term) * rows[g][x] / joint.inputMarginal()[x];
                }
            }
        }
        double expected = Information.entropy(joint.inputMarginal())
                - 2 * Information.entropy(joint.targetMarginal())
                - Math.log(Arrays.stream(exponents).map(Math::exp).sum())
                - 0.7 * privacy.leakageBudget().orElse(0);

        assertThat(CertificateChecker.lowerBound(joint, privacy, oneLeaf(3, 0.7, nu)))
                .isBetween(expected - 1e-12, expected);
    }

    @Test
    void aBudgetCostsItsPriceEvenWithoutMultipliersAndNothingElseHeedsThePrice() {
        assertThat(CertificateChecker.lowerBound(BIT, BUDGET, oneLeaf(2, 1))).isCloseTo(-2 * LN2 - 0.1, within(1e-12));
        for (Privacy other : List.of(Privacy.PERFECT, Privacy.NONE, Privacy.ratio(0.5))) {
            assertThat(CertificateChecker.lowerBound(BIT, other, oneLeaf(2, -1)))
                    .isCloseTo(-2 * LN2, within(1e-12));
        }
        assertThat(CertificateChecker.lowerBound(BIT, BUDGET, oneLeaf(2, 0))).isCloseTo(-2 * LN2, within(1e-12));
        assertThat(CertificateChecker.lowerBound(BIT, BUDGET, oneLeaf(2, 1e100)))
                .isBetween(-1.001e99, -1e99);
    }

    /** A huge ν that is the same for every group cancels, so the bound falls by twice the slack on it, and a little. */
    @Test
    void theSlackCountsTwoTermsForEachRow() {
        double fall = -2 * LN2 - CertificateChecker.lowerBound(BIT, BUDGET, oneLeaf(2, 0, 0x1p40, 0x1p40));
        assertThat(fall / 0x1p-13).isBetween(2 * 46.0, 2 * 49.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-300, 1.1e100, Double.NaN})
    void aPriceOutOfRangeIsRefused(double price) {
        assertThatThrownBy(() -> CertificateChecker.lowerBound(BIT, BUDGET, oneLeaf(2, price)))
                .hasMessageContaining("alpha");
    }

    @Test
    void aBudgetIsRefusedForSeparateSecrets() {
        JointDistribution apart = BIT.withIndependence(Independence.of(new int[2], new int[] {0, 1}, new int[] {0, 1}));
        assertThatThrownBy(() -> CertificateChecker.lowerBound(apart, BUDGET, oneLeaf(2, 1)))
                .hasMessageContaining("separate");
        assertThatThrownBy(() -> CertificateChecker.provedGap(apart, Mechanism.constant(2), Goal.rate(1), BUDGET, null))
                .hasMessageContaining("separate");
    }

    @Test
    void theCapIsNotThatOfIndependence() {
        Function<Privacy, Double> cap = privacy -> new Marginals(BIT).mostRate(privacy);
        assertThat(cap.apply(Privacy.PERFECT)).isCloseTo(0, within(1e-13));
        assertThat(cap.apply(BUDGET)).isBetween(0.1, 0.1 + 1e-13);
        assertThat(cap.apply(Privacy.leakage(5))).isBetween(LN2, LN2 + 1e-13);
        assertThat(cap.apply(Privacy.ratio(0.5))).isBetween(LN2, LN2 + 1e-13);
    }

    private static Map<String, CheckFinding> findings(
            JointDistribution joint, Mechanism mechanism, Privacy privacy, Map<String, Double> others) {
        Figures figures = Figures.of(joint, mechanism);
        OptionalDouble none = OptionalDouble.empty();
        StatedResult claim = new StatedResult(
                Goal.maxUtility(),
                privacy,
                OptionalInt.empty(),
                List.of(),
                figures.rate(),
                figures.utility(),
                figures.leakage(),
                none,
                none,
                none,
                null,
                others);
        return ResultCheck.of(joint, mechanism, claim).findings().stream()
                .collect(Collectors.toMap(CheckFinding::id, finding -> finding));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachLimitIsHeldTo1e12(boolean stratified) {
        // A second stratum with one group constrains nothing, and halves the leakage.
        JointDistribution joint = stratified
                ? JointDistribution.of(new double[][][] {{{1}, {0}}, {{0}, {1}}, {{1}, {1}}})
                        .withIndependence(Independence.of(new int[] {0, 0, 1}, new int[] {0, 1, 0}))
                : BIT;
        Mechanism mechanism = Mechanism.of(new double[][] {{0.8, 0.2}, {0.5, 0.5}});
        double leakage = Figures.of(joint, mechanism).leakage();
        Function<Privacy, CheckFinding> test = privacy -> findings(joint, mechanism, privacy, Map.of())
                .get(privacy.leastRatio().isPresent() ? "ratio" : "leakage");

        CheckFinding within = test.apply(Privacy.leakage(leakage - 5e-13));
        assertThat(within.passed()).isTrue();
        assertThat(within.detail()).contains(stratified ? "I(S;U|C) is" : "I(S;U) is", "within the budget");
        assertThat(test.apply(Privacy.leakage(leakage - 2e-12)).passed()).isFalse();
        assertThat(test.apply(Privacy.leakage(leakage - 0.01)).detail()).contains(" 0.01 over the budget");

        CheckFinding enough = test.apply(Privacy.ratio(0.4 + 1e-12));
        assertThat(enough.passed()).isTrue();
        assertThat(enough.detail()).contains(stratified ? "every P(u|s,c) is" : "every P(u|s) is");
        assertThat(test.apply(Privacy.ratio(0.4 + 4e-12)).passed()).isFalse();
        assertThat(test.apply(Privacy.ratio(0.5)).detail()).contains("is 0.05 under 0.5 times");

        assertThat(findings(joint, mechanism, BUDGET, Map.of("groupDistance", 0.3)))
                .doesNotContainKey("privacy")
                .allSatisfy((id, finding) -> assertThat(finding.passed()).isTrue());
        assertThat(findings(joint, mechanism, BUDGET, Map.of("groupDistance", 0.3 - 2e-9))
                        .get("figures")
                        .detail())
                .contains("groupDistance is stated as");
    }
}
