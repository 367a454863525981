package org.ppib.audit.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ppib.audit.PrivacyRows;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/** A plain Algorithm 1 with two symbols, whose every choice can be varied. No two of its numbers are equal. */
public final class VariedAdmm {
    static final double[][][] WEIGHTS = {{{9, 1, 2}, {1, 3, 1}, {2, 1, 7}}, {{1, 2, 1}, {2, 14, 1}, {1, 1, 3}}};

    public AdmmParameters header = AdmmParameters.of(6, 11, 0.7, 40, 0.05);
    public double[][][] headerWeights = WEIGHTS;
    public double[][][] weights = WEIGHTS;
    public Iterate start = Iterate.of(
            new double[] {0.3, 0.7}, new double[] {0.8, 0.2, 0.35, 0.65, 0.6, 0.4}, new double[] {1, -2, 0.5, 3, -1, 0
            });
    public int steps = 5;
    public double gamma = 40;
    public double floor = 0.05;
    double[] q = {1, 1, 1};
    PrivacyRows rows = PrivacyRows.PAPER;
    /** Of the entropies, λ and the penalty in x; the two entropies, λ and the penalty in z; λ and r in the dual. */
    double[] w = {5, 0.3, 11, 1, 6, 0.3, 11, 0.3, 11};
    /** Of z and λ in x; x, λ and the centre in z; x and z in the dual. */
    int[] lag = {1, 1, 0, 1, 1, 0, 0};
    /** The order of the three updates. */
    String order = "xzl";

    double relaxation = 1;
    /** The entries of z before this one never move. */
    int firstFreeEntry;

    public int innerSteps = 70;
    /** Called before each step with the iterates so far, as {x, z, λ}. */
    Consumer<List<double[][]>> beforeStep = run -> {};
    /** Changes the list of iterates that is reported. */
    Consumer<List<double[][]>> log = run -> {};

    public VariedAdmm with(Consumer<VariedAdmm> change) {
        change.accept(this);
        return this;
    }

    /** Reports a block, from an iterate on, through a function. */
    VariedAdmm logging(int block, int from, UnaryOperator<double[]> how) {
        log = log.andThen(run -> run.stream().skip(from).forEach(point -> point[block] = how.apply(point[block])));
        return this;
    }

    public VariedAdmm rounding(DoubleUnaryOperator how, int... blocks) {
        for (int block : blocks) {
            logging(block, 0, entries -> Arrays.stream(entries).map(how).toArray());
        }
        return this;
    }

    public DiagnosedAudit diagnose() {
        Diagnoser diagnoser = new Diagnoser();
        play(diagnoser);
        return diagnoser.result();
    }

    /** Returns the header's reading of the run, with the first violation at the given step. */
    Hypothesis reading(int violation) {
        Excerpt excerpt = new Excerpt(JointDistribution.of(headerWeights), header);
        iterates().forEach(excerpt::add);
        excerpt.violation = violation;
        return new Hypothesis(excerpt);
    }

    public void play(RunListener listener) {
        listener.start(JointDistribution.of(headerWeights), header);
        iterates().forEach(listener::accept);
    }

    List<Iterate> iterates() {
        JointDistribution joint = JointDistribution.of(weights);
        double[] p = joint.inputMarginal();
        double[][] b = new double[1 + joint.secrets()][p.length];
        b[0] = p;
        for (int s = 0; s < joint.secrets(); s++) {
            for (int i = 0; i < p.length; i++) {
                b[1 + s][i] = rows.entry(s, joint.secretInput()[s][i], joint.secretMarginal()[s], p[i]);
            }
        }
        List<double[][]> run = new ArrayList<>();
        run.add(new double[][] {start.x(), start.z(), start.lambda()});
        for (int k = 1; k <= steps; k++) {
            beforeStep.accept(run);
            double[][][] at = {run.get(k - 1).clone(), run.get(k - 1), run.get(Math.max(0, k - 2))};
            for (int update : order.chars().toArray()) {
                switch (update) {
                    case 'x' ->
                        at[0][0] = descend(at[1][0], w[2] + Math.abs(w[0]) / 0.15, 400, v -> {
                            double[] m = multipliers(b, w[1], at[lag[1]][2], w[2], v, at[lag[0]][1]);
                            return new double[] {w[0] * Math.log(v[0]) + m[0], w[0] * Math.log(v[1]) + m[1]};
                        });
                    case 'z' -> {
                        double[][] pairs = joint.targetInput();
                        double curvature = gamma * Arrays.stream(q).max().orElseThrow() + 2 * w[6];
                        double[] z = descend(at[1][1], curvature, innerSteps, v -> zGradient(b, pairs, at, v));
                        Arrays.setAll(z, i -> at[1][1][i] + relaxation * (z[i] - at[1][1][i]));
                        at[0][1] = z;
                    }
                    default -> at[0][2] = multipliers(b, w[7], at[1][2], w[8], at[lag[5]][0], at[lag[6]][1]);
                }
            }
            run.add(at[0]);
        }
        log.accept(run);
        return run.stream()
                .map(point -> Iterate.of(point[0], point[1], point[2]))
                .toList();
    }

    private double[] zGradient(double[][] b, double[][] pairs, double[][][] at, double[] v) {
        double[] m = multipliers(b, w[5], at[lag[3]][2], w[6], at[lag[2]][0], v);
        double[] g = new double[v.length];
        for (int j = 0; j < g.length; j++) {
            g[j] = w[3] * b[0][j / 2] * Math.log(v[j]) + gamma * q[j / 2] * (v[j] - at[lag[4]][1][j]);
            for (int row = 0; row < b.length; row++) {
                g[j] -= b[row][j / 2] * m[2 * row + j % 2];
            }
            for (double[] row : pairs) {
                g[j] -= w[4] * row[j / 2] * Math.log(dot(row, v, j % 2));
            }
        }
        Arrays.fill(g, 0, firstFreeEntry, 0);
        return g;
    }

    private static double dot(double[] row, double[] z, int u) {
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += row[i] * z[2 * i + u];
        }
        return sum;
    }

    private static double[] multipliers(
            double[][] b, double kept, double[] lambda, double rho, double[] x, double[] z) {
        double[] m = new double[lambda.length];
        Arrays.setAll(m, i -> kept * lambda[i] + rho * ((i < 2 ? x[i] : 0) - dot(b[i / 2], z, i % 2)));
        return m;
    }

    private double[] descend(double[] from, double curvature, int iterations, UnaryOperator<double[]> gradient) {
        double[] v = from.clone();
        for (int round = 0; round < iterations; round++) {
            double[] g = gradient.apply(v);
            for (int i = 0; i < v.length; i += 2) {
                v[i] = Math.max(floor, Math.min(1 - floor, v[i] - (g[i] - g[i + 1]) / 2 / curvature));
                v[i + 1] = 1 - v[i];
            }
        }
        return v;
    }
}
