package org.ppib.solve;

import java.util.ArrayList;
import java.util.List;
import org.ppib.model.Figures;
import org.ppib.model.Goal;

/** The least of the lines that are proved to lie above a curve. */
final class CurveEnvelope {
    private record Line(double intercept, double slope) {
        double at(double rate) {
            return slope == 0 ? intercept : intercept + slope * rate;
        }
    }

    private final List<Line> lines = new ArrayList<>();

    /** Starts from data processing: the utility is at most the rate, and at most I(X;Y). */
    CurveEnvelope(double inputInformation) {
        lines.add(new Line(0, 1));
        lines.add(new Line(inputInformation, 0));
    }

    /** Adds what a solution's gap proves, whatever its status. */
    void add(Solution solution) {
        if (solution.gap().isEmpty()) {
            return;
        }
        double gap = solution.gap().getAsDouble();
        Figures figures = solution.figures();
        if (solution.goal() instanceof Goal.TradeOff goal && goal.beta() > 1) {
            // Every mechanism has rate − β·utility ≥ objective − gap.
            lines.add(new Line(Math.max(0, gap - figures.objective(goal.beta())) / goal.beta(), 1 / goal.beta()));
        } else if (solution.goal() instanceof Goal.MaxUtility) {
            lines.add(new Line(figures.utility() + gap, 0));
        }
    }

    double at(double rate) {
        return lines.stream().mapToDouble(line -> line.at(rate)).min().orElseThrow();
    }

    /** Returns {rate, utility} at 0, at each change of line, and at the last rate. */
    List<double[]> corners(double lastRate) {
        List<double[]> corners = new ArrayList<>();
        corners.add(new double[] {0, 0});
        Line current = lines.get(0);
        double from = 0;
        while (from < lastRate) {
            Line next = current;
            double to = lastRate;
            for (Line line : lines) {
                if (line.slope < current.slope) {
                    double crossing = (line.intercept - current.intercept) / (current.slope - line.slope);
                    if (crossing < to) {
                        to = crossing;
                        next = line;
                    }
                }
            }
            if (to > from) {
                corners.add(new double[] {to, at(to)});
                from = to;
            }
            current = next;
        }
        return corners;
    }
}
