package org.ppib.audit.diagnose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ppib.audit.Precision;
import org.ppib.audit.PrivacyRows;
import org.ppib.audit.UpdateRule;
import org.ppib.audit.UpdateRule.Operand;
import org.ppib.audit.UpdateRule.Term;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Every cause that is tried, but for an inner solver that stops early. Where two fit, the earlier is the likelier. */
final class Causes {
    /** With more secrets than these, a scale for each is too dear to fit. */
    private static final int MOST_ROW_SCALES = 12;

    private final Hypothesis header;
    private final Excerpt excerpt;
    private final List<Cause> all = new ArrayList<>();

    private Causes(Hypothesis header) {
        this.header = header;
        excerpt = header.excerpt;
    }

    static List<Cause> of(Hypothesis header) {
        Causes causes = new Causes(header);
        causes.all.addAll(header.excerpt.misspellings.values());
        causes.conventions();
        causes.updateOrders();
        causes.parameters();
        causes.floor();
        causes.constraintMatrices();
        causes.jointLayouts();
        causes.restarts();
        causes.precisionOf("x", Iterate::x);
        causes.precisionOf("z", Iterate::z);
        causes.precisionOf("lambda", Iterate::lambda);
        return causes.all;
    }

    static Cause headerKey(String written, String meant, AdmmParameters reading) {
        String message = "the header's key " + written + " is ignored, and the run fits if it is \"" + meant + "\"";
        return Cause.of("header-key", meant, message, tried -> {
                    if (meant.equals("q")) {
                        tried.metric = reading.metric(tried.metric.length);
                    } else {
                        tried.errors = reading.errors();
                    }
                })
                .excusing(meant);
    }

    static String number(double value) {
        return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    }

    private void conventions() {
        all.add(Cause.of(
                "bits",
                "bits",
                "the logarithms are to base 2, and the paper's are natural",
                tried -> tried.changeRule(rule ->
                        inBits(inBits(inBits(rule, Term.X_ENTROPY), Term.Z_INPUT_ENTROPY), Term.Z_TARGET_ENTROPY))));
        convention("multiplier", "lambda is divided by rho", (tried, k) -> tried.divided = k);
        convention("multiplier", "lambda is negated", (tried, k) -> tried.negated = k);
        convention("multiplier", "lambda is negated and divided by rho", (tried, k) -> {
            tried.negated = k;
            tried.divided = k;
        });
        all.add(Cause.of(
                "multiplier", "late", "lambda is logged one step late, before its update", tried -> tried.late = 1));
        convention("layout", "z is stacked as z[x + |X|*u], not z[u + |U|*x]", (tried, k) -> tried.transposedZ = k);
        convention(
                "layout",
                "lambda is stacked as lambda[row + (1 + |S|)*u], not lambda[u + |U|*row]",
                (tried, k) -> tried.transposedLambda = k);
        convention("layout", "z and lambda are both stacked with u varying slowest, not fastest", (tried, k) -> {
            tried.transposedZ = k;
            tried.transposedLambda = k;
        });
    }

    private static UpdateRule inBits(UpdateRule rule, Term entropy) {
        return rule.with(entropy, rule.weight(entropy) / Math.log(2));
    }

    /** A program that is given its start may use a convention of its own only in what it prints. */
    private void convention(String id, String message, BiConsumer<Hypothesis, Long> from) {
        all.add(Cause.of(id, id, message, tried -> from.accept(tried, 0L)));
        all.add(Cause.of(id, id, message + ", from step 1 on", tried -> from.accept(tried, 1L)));
    }

    private void updateOrders() {
        order("z", "the z-update uses the previous x, not the new one", Operand.X_IN_Z, 1);
        order("z", "z is updated before x", Operand.X_IN_Z, 1, Operand.Z_IN_X, 0);
        order("x", "the x-update uses the z of two steps before", Operand.Z_IN_X, 2);
        order("centre", "the proximal term pulls to the z of two steps before", Operand.Z_IN_PROXIMAL_TERM, 2);
        order(
                "lambda",
                "both blocks use the lambda of two steps before",
                Operand.LAMBDA_IN_X,
                2,
                Operand.LAMBDA_IN_Z,
                2);
        order("lambda", "the x-update uses the lambda of two steps before", Operand.LAMBDA_IN_X, 2);
        order("lambda", "the z-update uses the lambda of two steps before", Operand.LAMBDA_IN_Z, 2);
        order("dual", "the dual update uses the previous z", Operand.Z_IN_DUAL, 1);
        order("dual", "the dual update uses the previous x", Operand.X_IN_DUAL, 1);
        order("dual", "the dual update uses the previous x and z", Operand.X_IN_DUAL, 1, Operand.Z_IN_DUAL, 1);
        order("dual", "lambda is updated between x and z", Operand.Z_IN_DUAL, 1, Operand.LAMBDA_IN_Z, 0);
    }

    private void order(String group, String message, Operand operand, int lag) {
        order(group, message, operand, lag, operand, lag);
    }

    private void order(String group, String message, Operand operand, int lag, Operand other, int otherLag) {
        all.add(Cause.of(
                "update-order",
                group,
                message,
                tried -> tried.changeRule(rule -> rule.with(operand, lag).with(other, otherLag))));
    }

    private void parameters() {
        // Reflected at the ends of their ranges, which a fit may pass by a rounding error.
        all.add(parameter("gamma", header.gamma, header.gamma, (tried, value) -> tried.gamma = Math.abs(value)));
        all.add(parameter("beta", header.beta, header.beta, (tried, value) -> tried.beta = value));
        all.add(parameter("rho", header.rho, header.rho, (tried, value) -> tried.rho = value));
        all.add(parameter(
                "tau", header.tau, header.tau, (tried, value) -> tried.tau = Math.min(Math.abs(value), 2 - value)));
        double[] ones = new double[header.metric.length];
        Arrays.fill(ones, 1);
        metric("I", ones);
        metric("diag(P(x))", excerpt.joint.inputMarginal());
    }

    private static Cause parameter(String name, double guess, double stated, BiConsumer<Hypothesis, Double> change) {
        return Cause.of(
                "parameter",
                name,
                guess,
                value -> "the run fits " + name + " = " + number(value) + ", and its header says " + number(stated),
                change);
    }

    private void metric(String formula, double[] weights) {
        String message = "the run fits Q = " + formula + ", which its header does not say";
        all.add(new Cause(
                "parameter", "q", "q", List.of(), false, (tried, none) -> tried.metric = weights, none -> message));
    }

    /** A floor shows only where entries rest on it. Where none does, and some are below the header's, there is none. */
    private void floor() {
        MathContext digits = new MathContext(Math.min(header.precision.digits() - 1, 12));
        double[] smallest = excerpt.iterates.tailMap(1L).values().stream()
                .flatMapToDouble(iterate -> DoubleStream.concat(Arrays.stream(iterate.x()), Arrays.stream(iterate.z())))
                .sorted()
                .limit(2)
                .map(entry -> new BigDecimal(entry, digits).doubleValue())
                .toArray();
        double floor = smallest[0] == smallest[1] ? smallest[0] : 0;
        all.add(parameter("floor", floor, header.floor, (tried, value) -> tried.floor = value)
                .excusing("floor"));
    }

    private void constraintMatrices() {
        rows("missing", (s, pair, secret, input) -> 0);
        rows("multiplied by P(s)", (s, pair, secret, input) -> pair - secret * input);
        rows("P(x|s), with no P(x) taken off", (s, pair, secret, input) -> pair / secret);
        rows("P(s|x) - P(x), not P(x|s) - P(x)", (s, pair, secret, input) -> given(pair, input) - input);
        rows("P(s|x) - P(s), not P(x|s) - P(x)", (s, pair, secret, input) -> given(pair, input) - secret);
        rows("P(s|x), not P(x|s) - P(x)", (s, pair, secret, input) -> given(pair, input));
        rows("P(s,x) - P(x), not P(x|s) - P(x)", (s, pair, secret, input) -> pair - input);
        scaledRows(1);
        if (excerpt.joint.secrets() <= MOST_ROW_SCALES) {
            scaledRows(excerpt.joint.secrets());
        }
    }

    private static double given(double pair, double input) {
        return input == 0 ? 0 : pair / input;
    }

    private void rows(String how, PrivacyRows rows) {
        all.add(Cause.of("constraint-matrix", "B", "the privacy rows of B are " + how, tried -> tried.rows = rows));
    }

    private void scaledRows(int scales) {
        all.add(new Cause(
                "constraint-matrix",
                null,
                "B",
                Collections.nCopies(scales, 1.0),
                false,
                (tried, values) -> tried.rows = (s, pair, secret, input) ->
                        values.get(s % scales) * PrivacyRows.PAPER.entry(s, pair, secret, input),
                values -> "the privacy rows of B are multiplied by "
                        + String.join(", ", values.stream().map(Causes::number).toList())));
    }

    /** Only where the sizes allow: otherwise the iterates do not fit the header, and there is no audit. */
    private void jointLayouts() {
        JointDistribution joint = excerpt.joint;
        int[] sizes = {joint.secrets(), joint.inputs(), joint.targets()};
        for (String axes : List.of("syx", "xsy", "xys", "ysx", "yxs")) {
            if (sizes[axes.indexOf('s')] == sizes[0] && sizes[axes.indexOf('x')] == sizes[1]) {
                double[] cells = new double[sizes[0] * sizes[1] * sizes[2]];
                Arrays.setAll(cells, i -> {
                    int[] at = new int[3];
                    at[axes.indexOf('s')] = i / sizes[2] / sizes[1];
                    at[axes.indexOf('x')] = i / sizes[2] % sizes[1];
                    at[axes.indexOf('y')] = i % sizes[2];
                    return joint.probability(at[0], at[1], at[2]);
                });
                JointDistribution reordered = JointDistribution.of(sizes[0], sizes[1], sizes[2], cells);
                String message = "the joint is indexed " + axes.replaceAll("[sxy]", "[$0]") + ", not [s][x][y]";
                all.add(Cause.of("layout", "joint", message, tried -> tried.joint = reordered));
            }
        }
    }

    private void restarts() {
        double[] first = excerpt.iterates.firstEntry().getValue().lambda();
        Set<Long> starts = new TreeSet<>(Set.of(0L));
        boolean away = false;
        for (var entry : excerpt.iterates.entrySet()) {
            double[] lambda = entry.getValue().lambda();
            boolean back = Arrays.equals(lambda, first) || Arrays.stream(lambda).allMatch(value -> value == 0);
            if (back && away) {
                starts.add(entry.getKey());
            }
            away = !back;
        }
        String message = "lambda is reset at step " + excerpt.violation + ", and a new run needs a new header";
        all.add(Cause.of("restart", "restart", message, tried -> tried.starts = starts)
                .excusing(null));
    }

    private void precisionOf(String name, Function<Iterate, double[]> block) {
        Precision own = excerpt.precision(List.of(block));
        if (own.digits() < header.precision.digits()) {
            String message = name + " has only " + own + ", and the other numbers have more";
            all.add(Cause.of("precision", "precision", message, tried -> tried.precision = own)
                    .excusing(name));
        }
    }
}
