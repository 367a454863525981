package org.ppib.publish;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ppib.io.Dataset;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.Curve;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;

/** The experiment in the paper's numerical section: four methods on its example, with two symbols. */
final class PaperExperiment {
    static final String INPUT = "examples/paper.json";
    static final Settings TWO_SYMBOLS = Settings.defaults().withSymbols(2);
    private static final int POINTS = 20;

    final Dataset data = Dataset.read(Path.of(INPUT));

    /** The proposed method, then the three baselines. */
    final List<Curve> curves = Curve.traceAll(
            data.joint(),
            List.of(
                    TWO_SYMBOLS.withMethod(Method.ADMM),
                    TWO_SYMBOLS.withMethod(Method.ADMM).withoutPrivacy(),
                    TWO_SYMBOLS.withMethod(Method.BA).withoutPrivacy(),
                    TWO_SYMBOLS.withMethod(Method.DRS).withoutPrivacy()),
            POINTS);

    final List<Solution> proposed = curves.get(0).points();
    final List<Curve> baselines = curves.subList(1, 4);
    final Solution limit = Solver.solve(data.joint(), Goal.maxUtility());

    static Figures end(Curve curve) {
        return curve.points().get(curve.points().size() - 1).figures();
    }

    static double ratio(Figures figures) {
        return figures.utility() / Math.max(figures.leakage(), 1e-12);
    }

    Stream<Figures> baselinePoints() {
        return baselines.stream().flatMap(curve -> curve.points().stream()).map(Solution::figures);
    }

    /** Returns the farthest that a point of one baseline lies from the line of another. */
    double baselineSpread() {
        return baselinePoints()
                .flatMapToDouble(point -> baselines.stream()
                        .mapToDouble(curve -> Math.abs(curve.interpolate(point.rate()) - point.utility())))
                .max()
                .orElseThrow();
    }

    /** Returns how far a private point lies below the lowest baseline. Chords make this an underestimate. */
    double price(Figures point) {
        return baselines.stream()
                        .mapToDouble(curve -> curve.interpolate(point.rate()))
                        .min()
                        .orElseThrow()
                - point.utility();
    }

    Figures dearest() {
        return proposed.stream()
                .map(Solution::figures)
                .max(Comparator.comparingDouble(this::price))
                .orElseThrow();
    }

    /** Returns the most by which the certified bound leaves room to beat a point of the proposed method. */
    double shortfall() {
        return proposed.stream()
                .mapToDouble(point -> {
                    double beta = ((Goal.TradeOff) point.goal()).beta();
                    Solution best = Solver.solve(data.joint(), point.goal());
                    return point.figures().objective(beta)
                            - best.figures().objective(beta)
                            + best.gap().orElseThrow();
                })
                .max()
                .orElseThrow();
    }

    double leakage() {
        return proposed.stream()
                .mapToDouble(point -> point.figures().leakage())
                .max()
                .orElseThrow();
    }
}
