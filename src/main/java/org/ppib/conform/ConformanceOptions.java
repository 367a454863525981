package org.ppib.conform;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.conform.design.ScenarioData;
import org.ppib.conform.design.SeededScenarios;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Progress;

/** What a conformance test sends, and how it judges the answers. Immutable. */
public final class ConformanceOptions {
    final long seed;
    final Duration limit;
    final boolean asPrinted;
    final double innerTolerance;
    final boolean failFast;
    final Progress progress;
    private final @Nullable JointDistribution problem;

    private ConformanceOptions(
            long seed,
            Duration limit,
            boolean asPrinted,
            double innerTolerance,
            boolean failFast,
            @Nullable JointDistribution problem,
            Progress progress) {
        this.seed = seed;
        this.limit = limit;
        this.asPrinted = asPrinted;
        this.innerTolerance = innerTolerance;
        this.failFast = failFast;
        this.problem = problem;
        this.progress = progress;
    }

    /** Returns seed 1, a limit of 30 seconds, scenarios with floors and a Q, and exact subproblems. */
    public static ConformanceOptions defaults() {
        return new ConformanceOptions(1, Duration.ofSeconds(30), false, 0, false, null, Progress.NONE);
    }

    /** Chooses other scenarios. */
    public ConformanceOptions withSeed(long other) {
        return new ConformanceOptions(other, limit, asPrinted, innerTolerance, failFast, problem, progress);
    }

    /** Sets how long the program may take over one scenario, or over each hundred steps of a long one. */
    public ConformanceOptions withTimeLimit(Duration other) {
        if (other.toMillis() < 1) {
            throw new InvalidInputException("the time limit is " + other + ": it must be at least a millisecond");
        }
        return new ConformanceOptions(seed, other, asPrinted, innerTolerance, failFast, problem, progress);
    }

    /** Sends only scenarios with no floor and Q = I, as the paper prints its algorithm. */
    public ConformanceOptions asPrinted() {
        return new ConformanceOptions(seed, limit, true, innerTolerance, failFast, problem, progress);
    }

    /** For a program that solves each subproblem to this fixed first-order residual. */
    public ConformanceOptions withInnerTolerance(double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new InvalidInputException(
                    "the inner tolerance is " + tolerance + ": it must be finite, and not negative");
        }
        return new ConformanceOptions(seed, limit, asPrinted, tolerance, failFast, problem, progress);
    }

    /** Ends at the first violation, with no shrinking or diagnosis. */
    public ConformanceOptions failFast() {
        return new ConformanceOptions(seed, limit, asPrinted, innerTolerance, true, problem, progress);
    }

    /** Adds scenarios on this problem, without the letters that never occur in it. */
    public ConformanceOptions withProblem(JointDistribution joint) {
        joint.independence().requirePlain("a conformance test");
        return new ConformanceOptions(seed, limit, asPrinted, innerTolerance, failFast, joint, progress);
    }

    /** Tells this listener of each scenario and probe before it is sent. */
    @Internal
    public ConformanceOptions withProgress(Progress listener) {
        return new ConformanceOptions(seed, limit, asPrinted, innerTolerance, failFast, problem, listener);
    }

    /** Returns the scenarios, the long ones last. */
    @Internal
    public List<ScenarioData> scenarios() {
        List<ScenarioData> all = new ArrayList<>(SeededScenarios.shortRuns(seed, asPrinted));
        if (problem != null) {
            all.addAll(SeededScenarios.on(problem.support(), seed, asPrinted));
        }
        all.addAll(SeededScenarios.longRuns(seed));
        if (innerTolerance > 0) {
            // A program with a tolerance of its own takes no notice of the errors that a header allows.
            all.replaceAll(
                    scenario -> scenario.withParameters(scenario.parameters().withErrors(ErrorSchedule.EXACT)));
        }
        return all;
    }
}
