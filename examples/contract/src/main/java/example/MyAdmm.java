package example;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A short Algorithm 1 with Q = I, standing in for your own. It knows nothing of ppib. */
public final class MyAdmm {
    /** β, ρ, τ, γ and the floor. */
    public record Options(double beta, double rho, double tau, double gamma, double floor) {}

    /** Stacked as in the paper: {@code z[u + |U|·x]} and {@code lambda[u + |U|·row]}. */
    public record State(double[] x, double[] z, double[] lambda) {}

    private final double[] p;
    private final double[][] targetInput;
    private final double[][] b;
    private final Options options;
    private State state;

    /** From P(S, X), P(Y, X), both with x as the second index, and the start. */
    public MyAdmm(double[][] secretInput, double[][] targetInput, Options options, State start) {
        this.targetInput = targetInput;
        this.options = options;
        state = start;
        p = new double[targetInput[0].length];
        Arrays.setAll(
                p, x -> Arrays.stream(targetInput).mapToDouble(row -> row[x]).sum());
        b = new double[1 + secretInput.length][p.length];
        b[0] = p;
        for (int s = 0; s < secretInput.length; s++) {
            double[] row = secretInput[s];
            double total = Arrays.stream(row).sum();
            Arrays.setAll(b[1 + s], x -> row[x] / total - p[x]);
        }
    }

    /** Updates x, then z, then λ. */
    public State step() {
        double least = options.floor() > 0 ? options.floor() : 0.01;
        double xCurvature = options.rho() + options.beta() / least;
        double[] x = minimise(state.x(), xCurvature, this::xGradient);
        double squares =
                Arrays.stream(b).flatMapToDouble(Arrays::stream).map(v -> v * v).sum();
        double zCurvature = options.rho() * squares + options.gamma() + 1 / least;
        double[] z = minimise(state.z(), zCurvature, point -> zGradient(x, point));
        state = new State(x, z, multipliers(x, z));
        return state;
    }

    /** Returns (1−τ)λ + ρ(Ax − Bz). */
    private double[] multipliers(double[] x, double[] z) {
        double[] next = times(b, z);
        Arrays.setAll(
                next,
                i -> (1 - options.tau()) * state.lambda()[i] + options.rho() * ((i < x.length ? x[i] : 0) - next[i]));
        return next;
    }

    private double[] xGradient(double[] x) {
        double[] pull = multipliers(x, state.z());
        double[] gradient = new double[x.length];
        Arrays.setAll(gradient, u -> (options.beta() - 1) * Math.log(x[u]) + pull[u]);
        return gradient;
    }

    private double[] zGradient(double[] x, double[] z) {
        double[] pull = transposeTimes(b, multipliers(x, z));
        double[] logs = Arrays.stream(times(targetInput, z)).map(Math::log).toArray();
        double[] utility = transposeTimes(targetInput, logs);
        double[] gradient = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            gradient[j] = p[j / x.length] * Math.log(z[j])
                    - options.beta() * utility[j]
                    - pull[j]
                    + options.gamma() * (z[j] - state.z()[j]);
        }
        return gradient;
    }

    /** Returns (matrix ⊗ I)·z. */
    private double[] times(double[][] matrix, double[] z) {
        int symbols = state.x().length;
        double[] product = new double[matrix.length * symbols];
        for (int i = 0; i < product.length; i++) {
            for (int x = 0; x < p.length; x++) {
                product[i] += matrix[i / symbols][x] * z[i % symbols + symbols * x];
            }
        }
        return product;
    }

    private double[] transposeTimes(double[][] matrix, double[] v) {
        int symbols = state.x().length;
        double[] product = new double[p.length * symbols];
        for (int i = 0; i < v.length; i++) {
            for (int x = 0; x < p.length; x++) {
                product[i % symbols + symbols * x] += matrix[i / symbols][x] * v[i];
            }
        }
        return product;
    }

    /** Projected gradient with a fixed step, until the point stops moving. */
    private double[] minimise(double[] from, double curvature, UnaryOperator<double[]> gradientAt) {
        int symbols = state.x().length;
        double[] point = from.clone();
        double moved = 1;
        for (int step = 0; step < 1_000_000 && moved > 1e-15; step++) {
            double[] gradient = gradientAt.apply(point);
            moved = 0;
            for (int first = 0; first < point.length; first += symbols) {
                double[] column = new double[symbols];
                for (int u = 0; u < symbols; u++) {
                    column[u] = point[first + u] - (gradient[first + u] - gradient[first]) / curvature;
                }
                double level = level(column);
                for (int u = 0; u < symbols; u++) {
                    double next = Math.max(options.floor(), column[u] - level);
                    moved = Math.max(moved, Math.abs(next - point[first + u]));
                    point[first + u] = next;
                }
            }
        }
        return point;
    }

    /** Returns the t for which max(floor, column − t) sums to one. */
    private double level(double[] column) {
        double[] sorted = column.clone();
        Arrays.sort(sorted);
        double level = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int low = sorted.length - 1; low >= 0; low--) {
            sum += sorted[low];
            level = Math.max(level, (sum + low * options.floor() - 1) / (sorted.length - low));
        }
        return level;
    }
}
