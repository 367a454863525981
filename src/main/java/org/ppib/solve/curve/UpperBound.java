package org.ppib.solve.curve;

import java.util.ArrayList;
import java.util.List;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Solution;

/** The least of the lines that are proved to lie above a curve. */
public final class UpperBound {
    private record Line(double intercept, double slope) {
        double at(double rate) {
            return slope == 0 ? intercept : intercept + slope * rate;
        }
    }

    private final List<Line> lines = new ArrayList<>();

    /** From what each solution proves, whatever its status. */
    UpperBound(JointDistribution joint, List<Solution> solutions) {
        // By data processing the utility is at most the rate, and at most I(X;Y).
        lines.add(new Line(0, 1));
        lines.add(new Line(Information.mutualInformation(joint.targetInput()), 0));
        solutions.forEach(solution -> add(joint, solution));
    }

    private void add(JointDistribution joint, Solution solution) {
        if (solution.gap().isEmpty()) {
            return;
        }
        double gap = solution.gap().getAsDouble();
        Figures figures = solution.figures();
        Goal goal = solution.goal();
        switch (goal.kind()) {
            case TRADE_OFF -> addBound(goal.parameter(), figures.objective(goal.parameter()) - gap);
            case RATE_BUDGET ->
                solution.certificate()
                        .ifPresent(proof -> addBound(
                                proof.beta(), CertificateChecker.lowerBound(joint, solution.privacy(), proof)));
            case MAX_UTILITY -> lines.add(new Line(figures.utility() + gap, 0));
        }
    }

    /** Adds that every mechanism has rate − β·utility ≥ bound. */
    private void addBound(double beta, double bound) {
        if (beta > 1) {
            lines.add(new Line(Math.max(0, -bound) / beta, 1 / beta));
        }
    }

    public double at(double rate) {
        return lines.stream().mapToDouble(line -> line.at(rate)).min().orElseThrow();
    }

    /** Returns {rate, utility} at 0, at each change of line, and at the last rate. */
    public List<double[]> corners(double lastRate) {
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
