package org.ppib.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ppib.model.Goal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Privacy;
import org.ppib.solve.search.Parallel;

/** One goal solved for rising leakage budgets, from perfect privacy to none. */
public final class LeakageCurve {
    /** The least budget is the leakage without privacy over this. The group distance then spans a factor of about 30. */
    private static final double RANGE = 1000;

    /** An optimum without privacy that leaks less than this leaves nothing to sweep. */
    private static final double NOISE = 1e-12;

    /** Three digits make a command that can be typed. */
    private static final MathContext DIGITS = new MathContext(3, RoundingMode.DOWN);

    private LeakageCurve() {}

    /**
     * Returns at most this many solutions: the perfectly private one, then those for budgets in geometric steps, and
     * last the one without privacy. Each is what {@link Solver#solve} gives with these settings and its own budget.
     *
     * @throws org.ppib.model.InvalidInputException unless there are from 2 to 1000 points, and a budget suits the method
     *     and the secrets
     */
    public static List<Solution> trace(JointDistribution joint, Goal goal, Settings settings, int maxPoints) {
        Curve.requirePoints(maxPoints);
        Solver.requireIndependence(joint, settings.withLeakageBudget(1));
        Solution free = Solver.solve(joint, goal, settings.withoutPrivacy());
        double most = free.figures().leakage();
        int budgets = most > NOISE ? maxPoints - 2 : 0;
        List<Privacy> requirements = IntStream.rangeClosed(0, budgets)
                .mapToDouble(i -> i == 0 ? 0 : most * Math.pow(RANGE, (i - 1.0) / budgets - 1))
                .mapToObj(budget ->
                        Privacy.leakage(BigDecimal.valueOf(budget).round(DIGITS).doubleValue()))
                .distinct()
                .toList();
        Settings alone = settings.withThreads(1).withProgress(Progress.NONE);
        AtomicInteger done = new AtomicInteger();
        List<Solution> points = new ArrayList<>(Parallel.map(
                requirements,
                privacy -> {
                    Solution point = Solver.solve(joint, goal, alone.withPrivacy(privacy));
                    settings.progress().update("leakage budgets", done.incrementAndGet(), requirements.size());
                    return point;
                },
                settings.threads()));
        points.add(free);
        return List.copyOf(points);
    }
}
