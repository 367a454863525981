package org.ppib.solve.admm;

import java.util.ArrayList;
import java.util.List;
import org.ppib.kernel.DescentCondition;
import org.ppib.kernel.core.Admm;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.Outcome;

/** The paper's method: chooses parameters and starts, runs Algorithm 1, and makes its last iterate private. */
public final class AdmmSolver {
    /** A mechanism of lower rate is reported as constant. */
    private static final double CONSTANT_RATE = 1e-7;

    private AdmmSolver() {}

    /** Solves for a β above 1 or a positive rate. Every letter must have positive probability. */
    public static Outcome solve(JointDistribution joint, Goal goal, Settings settings, Deadline deadline) {
        RunContext context = new RunContext(joint, settings, deadline, Admm::step);
        return solve(context, goal, schedule(context));
    }

    private static Outcome solve(RunContext context, Goal goal, Schedule schedule) {
        validate(context);
        RunResult result;
        Mechanism mechanism;
        if (!goal.isTradeOff()) {
            RateBudgetSearch.Point point = new RateBudgetSearch(context, schedule, goal.parameter()).search();
            result = point.result();
            mechanism = point.mechanism();
        } else {
            MultiStart starts = new MultiStart(context, schedule);
            result = starts.best(RatePenalty.linear(goal.parameter()), List.of(), starts.starts());
            mechanism = context.toPrivateMechanism(result.iterate());
        }
        List<String> notes = new ArrayList<>(result.notes());
        if (context.rate(mechanism) < CONSTANT_RATE && context.symbols() > 1 && goal.isTradeOff()) {
            notes.add("The search ended at a constant mechanism. The exact method can prove whether that is the best.");
        }
        if (context.missedSteps() > 0) {
            notes.add("A subproblem missed its accuracy in " + context.missedSteps() + " of " + context.steps()
                    + " steps.");
        }
        AdmmInfo info = new AdmmInfo(
                result.parameters(),
                DescentCondition.holds(context.joint, result.parameters(), result.modulus()),
                result.residuals(),
                Figures.of(context.joint, Iterates.mechanism(result.iterate())),
                context.missedSteps());
        Status status = result.status().isSuccess() && context.deadline.passed() ? Status.OUT_OF_TIME : result.status();
        return new Outcome(mechanism, status, context.steps(), notes, null, info);
    }

    /** Solves the same goals by {@link DouglasRachford} splitting, which has τ = γ = 0. */
    public static Outcome solveByDouglasRachford(
            JointDistribution joint, Goal goal, Settings settings, Deadline deadline) {
        Settings plain =
                settings.withAdmm(AdmmSettings.tuned().withPerturbation(0).withProximalWeight(0));
        RunContext context = new RunContext(joint, plain, deadline, DouglasRachford::step);
        Outcome outcome = solve(context, goal, new AdaptiveSchedule(context));
        return new Outcome(outcome.mechanism(), outcome.status(), outcome.iterations(), outcome.notes(), null, null);
    }

    private static Schedule schedule(RunContext context) {
        if (context.options.isProven()) {
            return new ContinuationSchedule(context);
        }
        return FixedSchedule.suits(context.options) ? new FixedSchedule(context) : new AdaptiveSchedule(context);
    }

    private static void validate(RunContext context) {
        if (context.options.floor().orElse(0) * context.symbols() >= 1) {
            throw new InvalidInputException("floor is "
                    + context.options.floor().orElse(0) + ": it must be below 1/|U| = 1/" + context.symbols());
        }
        if (context.options.innerMethod() == AdmmSettings.InnerMethod.NEWTON
                && context.systemSize() > ProjectedNewton.LARGEST_SYSTEM) {
            throw new InvalidInputException("|U|(1 + |S| + |Y|) is " + context.systemSize()
                    + ", and this method allows " + ProjectedNewton.LARGEST_SYSTEM + ": ask for fewer than "
                    + context.symbols() + " symbols, or bin the target or secret");
        }
    }
}
