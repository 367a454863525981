package org.ppib.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Predictions;
import org.ppib.solve.admm.AdmmSolver;
import org.ppib.solve.exact.BlahutArimoto;
import org.ppib.solve.exact.ExactSolver;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;

/**
 * Finds a mechanism P(U|X) that is independent of the secret, in the sense of {@link JointDistribution#independence},
 * or that reveals no more of it than {@link Settings#withLeakageBudget} or {@link Settings#withLeastRatio} allows.
 *
 * <pre>{@code
 * Solution solution = Solver.solve(joint, Goal.rate(0.3));
 * }</pre>
 *
 * <p>The same arguments give the same solution, on any number of threads, unless a time limit cuts the search short.
 * Calls share no state, and may run at the same time.
 */
public final class Solver {
    private Solver() {}

    /** Solves with {@link Settings#defaults}: the certified global optimum, with as many symbols as it takes. */
    public static Solution solve(JointDistribution joint, Goal goal) {
        return solve(joint, goal, Settings.defaults());
    }

    /**
     * Solves with the given settings.
     *
     * @throws InvalidInputException if the method does not suit the goal or privacy, or the problem is too large for it
     */
    public static Solution solve(JointDistribution joint, Goal goal, Settings settings) {
        return solve(joint, goal, settings, List.of());
    }

    /** Solves from the best of some mechanisms for the same distribution, if the method can use one. */
    static Solution solve(JointDistribution joint, Goal goal, Settings settings, List<Mechanism> warmStarts) {
        long start = System.nanoTime();
        requireCompatible(goal, settings);
        JointDistribution support = joint.support();
        JointDistribution problem = settings.privacy().problem(support);
        requireIndependence(support, settings);
        List<Mechanism> starts = new ArrayList<>();
        for (Mechanism warm : warmStarts) {
            starts.add(support.inputs() == joint.inputs() ? warm : onSupport(joint, warm));
        }
        Outcome outcome = search(problem, goal, settings, starts);

        Mechanism mechanism = Predictions.ordered(joint, onAllInputs(joint, support, outcome.mechanism()));
        Figures figures = Figures.of(joint, mechanism);
        if (!settings.privacy().admits(joint, mechanism, figures)) {
            // The promise of privacy holds whatever went wrong before.
            mechanism = onAllInputs(joint, support, Mechanism.constant(support.inputs()));
            figures = Figures.of(joint, mechanism);
            outcome = outcome.with(mechanism, Status.INACCURATE)
                    .noting(
                            "The mechanism found could not be made to meet its privacy constraint to 1e-12, so the constant one is returned.");
        }
        OptionalDouble gap =
                CertificateChecker.provedGap(joint, mechanism, goal, settings.privacy(), outcome.certificate());
        outcome = outcome.with(mechanism, outcome.status());
        return new Solution(goal, settings, outcome, figures, gap, (System.nanoTime() - start) / 1e9);
    }

    static void requireIndependence(JointDistribution joint, Settings settings) {
        settings.privacy().requireSuits(joint.independence());
        if (settings.method() == Method.ADMM && settings.privacy().isRelaxed()) {
            throw new InvalidInputException("method admm is for the paper's problem only, where U is independent of S:"
                    + " for a leakage budget or a least ratio, use method exact");
        }
        if (settings.method() == Method.ADMM && settings.privacy().isPerfect()) {
            joint.support().independence().requirePlain("method admm");
        }
    }

    private static void requireCompatible(Goal goal, Settings settings) {
        Method method = settings.method();
        String name = method.word();
        if (settings.privacy().constrains() && (method == Method.BA || method == Method.DRS)) {
            throw new InvalidInputException("method " + name + " is a baseline that does not protect the secret: "
                    + "add Settings.withoutPrivacy, or use exact or admm");
        }
        if (goal instanceof Goal.MaxUtility && method != Method.EXACT) {
            throw new InvalidInputException("Goal.maxUtility is a linear programme, which method " + name
                    + " does not solve: use exact, or give Goal.beta or Goal.rate");
        }
    }

    private static Outcome search(JointDistribution problem, Goal goal, Settings settings, List<Mechanism> starts) {
        if (goal instanceof Goal.TradeOff tradeOff && tradeOff.beta() <= 1) {
            return trivial(
                    problem,
                    "With beta at most 1 the constant mechanism is optimal: utility never exceeds the rate, "
                            + "so no mechanism has a negative objective.");
        }
        if (goal instanceof Goal.RateBudget budget && budget.rate() == 0) {
            return trivial(problem, "At rate 0 the output cannot depend on the input, so the mechanism is constant.");
        }
        Deadline deadline = Deadline.of(settings);
        return switch (settings.method()) {
            case EXACT -> ExactSolver.solve(problem, goal, settings, deadline, starts);
            case ADMM -> AdmmSolver.solve(problem, goal, settings, deadline);
            case BA -> BlahutArimoto.solve(problem, goal, settings, deadline);
            case DRS -> AdmmSolver.solveByDouglasRachford(problem, goal, settings, deadline);
        };
    }

    private static Outcome trivial(JointDistribution problem, String reason) {
        return new Outcome(Mechanism.constant(problem.inputs()), Status.STATIONARY, 0, List.of(reason), null, null);
    }

    static Mechanism onSupport(JointDistribution joint, Mechanism mechanism) {
        double[] marginal = joint.inputMarginal();
        double[][] rows = mechanism.toArray();
        int kept = 0;
        for (int x = 0; x < rows.length; x++) {
            if (marginal[x] > 0) {
                rows[kept++] = rows[x];
            }
        }
        return Mechanism.of(Arrays.copyOf(rows, kept));
    }

    /** Gives inputs of probability zero the row P(U), which says nothing about them. */
    private static Mechanism onAllInputs(JointDistribution joint, JointDistribution support, Mechanism mechanism) {
        if (support.inputs() == joint.inputs()) {
            return mechanism;
        }
        double[] released = mechanism.marginal(support.inputMarginal());
        double[] marginal = joint.inputMarginal();
        double[][] supported = mechanism.toArray();
        double[][] rows = new double[marginal.length][];
        int next = 0;
        for (int x = 0; x < rows.length; x++) {
            rows[x] = marginal[x] > 0 ? supported[next++] : released;
        }
        return Mechanism.of(rows);
    }
}
