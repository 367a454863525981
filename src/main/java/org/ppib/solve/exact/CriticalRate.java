package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Settings;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * Brackets R*, the least rate that reaches J*.
 *
 * <p>The linear programme is blind to rate, so among tied solutions it may return a wasteful one. The optimum at a
 * large β breaks the ties, and its certificate gives R* ≥ bound(β) + βJ* for every β.
 */
final class CriticalRate {
    /** The bracket counts as closed at twice the gap of the searches, which leaves room for the checker's rounding. */
    private static final double SEARCH_GAP = 1e-6;

    /** A mechanism this close to the programme's utility reaches it, to rounding. */
    private static final double SAME_UTILITY = 1e-13;

    /** Higher values tell near ties from real ones; the last and lowest keeps the checker's rounding small. */
    private static final double[] BETAS = {1e7, 1e9, 1e11, 1e5};

    /** Up to this many unknowns the searches take a moment. Above it there is one, and only if there are ties. */
    private static final int FEW_UNKNOWNS = 150;

    private static final double[] TIE_BREAK = {1e11};

    /** With more unknowns than this, Newton's method from the programme's symbols takes minutes. */
    private static final int MAX_UNKNOWNS = 1000;

    private final JointDistribution joint;
    private final ReducedProblem problem;
    private final double utility;

    private final boolean limitProved;
    private final List<Line> lines = new ArrayList<>();
    private ReducedMechanism mechanism;

    /** Says that rate ≥ bound + β·utility. */
    private record Line(double beta, double bound) {}

    CriticalRate(JointDistribution joint, ReducedProblem problem, LpColumnGeneration.Result limit) {
        this.joint = joint;
        this.problem = problem;
        mechanism = limit.mechanism();
        utility = mechanism.utility;
        limitProved = limit.bound() - utility <= SEARCH_GAP;
        // At β = 1 the bound is zero: utility never exceeds the rate.
        lines.add(new Line(1, 0));
        if (problem.basis.rank == 0 && problem.secretGroups == 1 && mechanism.symbols == problem.count) {
            // Without a secret J* is I(X;Y), and a U that keeps all of it determines the merged input.
            lines.add(new Line(0, Information.entropy(problem.weight)));
        }
    }

    /** Narrows the bracket by solving at large values of β, where that is affordable. */
    void search(Settings settings, Deadline deadline) {
        boolean affordable = limitProved && worthSearching(problem, mechanism.symbols);
        double[] betas = unknowns(problem, mechanism.symbols) <= FEW_UNKNOWNS ? BETAS : TIE_BREAK;
        WorkMeter meter = new WorkMeter(SearchPolicy.CRITICAL_RATE_WORK, deadline, settings.threads());
        for (int i = 0; i < betas.length && affordable && !isLeast() && !meter.exhausted(); i++) {
            double gap = Math.max(SEARCH_GAP, betas[i] * 1e-14);
            ColumnGeneration.Result result =
                    new ColumnGeneration(problem, betas[i], gap, settings, meter).near(mechanism);
            ReducedMechanism found = result.mechanism();
            if (found.utility >= utility - SAME_UTILITY && found.rate < mechanism.rate - SEARCH_GAP) {
                mechanism = found;
            }
            lines.add(new Line(
                    betas[i],
                    CertificateChecker.lowerBound(joint, result.proof().certificate())));
        }
    }

    /** Returns whether a solution with so many symbols is small, or has ties and is not too large, for a large β. */
    static boolean worthSearching(ReducedProblem problem, int symbols) {
        // A basic solution has a symbol for each degree of freedom, unless some were tied.
        boolean tied = symbols < problem.count - problem.basis.rank;
        return unknowns(problem, symbols) <= (tied ? MAX_UNKNOWNS : FEW_UNKNOWNS);
    }

    private static int unknowns(ReducedProblem problem, int symbols) {
        return symbols * (problem.targets + problem.basis.rank);
    }

    private boolean isLeast() {
        return limitProved && mechanism.rate - lowerBound() <= 2 * SEARCH_GAP;
    }

    ReducedMechanism mechanism() {
        return mechanism;
    }

    /** Returns the lower end of the bracket, or nothing if the utility is not J*, which leaves no bracket. */
    OptionalDouble provedLowerBound() {
        return limitProved ? OptionalDouble.of(lowerBound()) : OptionalDouble.empty();
    }

    private double lowerBound() {
        double best = 0;
        for (Line line : lines) {
            // The utility was computed to a few units of rounding, which β magnifies.
            best = Math.max(best, line.bound + line.beta * (mechanism.utility - 1e-14));
        }
        return Math.min(best, mechanism.rate);
    }

    String note() {
        if (!limitProved) {
            return "The utility is not proved to be J*, so the rate says nothing certain about the critical rate R*.";
        }
        return isLeast()
                ? "The rate is the critical rate R*: no mechanism reaches this utility with 2e-6 nats less."
                : "The rate is an upper bound on the critical rate R*: it was not proved least.";
    }
}
