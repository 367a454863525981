package org.ppib.solve;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Checks;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.projection.PrivateProjection;
import org.ppib.solve.projection.Stationarity;

/**
 * How a mechanism from any solver compares with the certified optimum.
 *
 * <pre>{@code
 * Grade grade = Grade.of(joint, Mechanism.of(channel), Goal.beta(25));
 * boolean good = grade.isWithin(1e-4);
 * }</pre>
 */
public final class Grade {
    /** By how much a constraint may be missed, unless another tolerance is given: what float32 or seven digits allow. */
    public static final double DEFAULT_TOLERANCE = 1e-6;

    private final Solution best;
    private final Settings settings;
    private final double tolerance;
    private final Figures figures;
    private final double excess;
    private final int symbols;
    private final OptionalDouble stationarity;
    private final @Nullable Figures projection;

    private Grade(JointDistribution joint, Mechanism mechanism, Goal goal, Settings settings, double tolerance) {
        this.settings = settings;
        this.tolerance = tolerance;
        figures = Figures.of(joint, mechanism);
        excess = settings.privacy().excess(joint, mechanism, figures);
        int used = 0;
        for (double mass : mechanism.marginal(joint.inputMarginal())) {
            used += mass > tolerance ? 1 : 0;
        }
        symbols = used;
        best = Solver.solve(joint, goal, settings.withBoxProof());

        JointDistribution support = joint.support();
        JointDistribution problem = settings.privacy().problem(support);
        Mechanism supported = Solver.onSupport(joint, mechanism);
        stationarity = goal.isTradeOff()
                ? Stationarity.residual(problem, settings.privacy(), supported, goal.parameter())
                : OptionalDouble.empty();
        projection = settings.privacy().admits(joint, mechanism, figures)
                ? null
                : Figures.of(support, PrivateProjection.of(problem, settings.privacy(), supported));
    }

    /** Grades against the private optimum with any number of symbols, with the {@link #DEFAULT_TOLERANCE}. */
    public static Grade of(JointDistribution joint, Mechanism mechanism, Goal goal) {
        return of(joint, mechanism, goal, Settings.defaults(), DEFAULT_TOLERANCE);
    }

    /**
     * Grades against what {@link Solver#solve} finds with these settings.
     *
     * @param tolerance by how much the parity error may exceed 0, a relaxation be missed, and the rate exceed its budget
     * @throws org.ppib.model.InvalidInputException unless the mechanism has a row for each input, and the method is the exact one
     */
    public static Grade of(
            JointDistribution joint, Mechanism mechanism, Goal goal, Settings settings, double tolerance) {
        Checks.require(tolerance >= 0 && tolerance < 1, "tolerance", tolerance, "at least 0 and below 1");
        Checks.require(
                settings.method() == Method.EXACT,
                "method",
                settings.method().word(),
                "exact, as no other proves an optimum");
        return new Grade(joint, mechanism, goal, settings, tolerance);
    }

    /** Returns the figures of the mechanism as it was given. */
    public Figures figures() {
        return figures;
    }

    /** Tells whether it meets the constraints on privacy, rate and symbols, to the tolerance. */
    public boolean isFeasible() {
        return meetsPrivacy() && meetsBudget() && meetsSymbolLimit();
    }

    /** Tells whether it meets the constraint on privacy, if there is one. */
    @Internal
    public boolean meetsPrivacy() {
        return excess <= tolerance;
    }

    /** Returns by how much it misses that constraint. */
    @Internal
    public double excess() {
        return excess;
    }

    /** Tells whether it meets the budget, if there is one. */
    @Internal
    public boolean meetsBudget() {
        return best.goal().isTradeOff() || figures.rate() <= best.goal().parameter() + tolerance;
    }

    /** Tells whether it meets the limit on symbols, if there is one. */
    @Internal
    public boolean meetsSymbolLimit() {
        return symbols <= settings.symbols().orElse(symbols);
    }

    /** Returns the tolerance of the constraints. */
    @Internal
    public double tolerance() {
        return tolerance;
    }

    /** Returns the number of symbols whose probability is above the tolerance. */
    @Internal
    public int symbols() {
        return symbols;
    }

    /**
     * For a β, returns the KKT residual: how far P(u|x) is from the form that a stationary point has, with the best
     * multipliers, as a root mean square over X. It is empty for other goals, and if no multipliers were found.
     */
    public OptionalDouble stationarity() {
        return stationarity;
    }

    /** Returns ppib's own solution. It is the optimum if its status says that it is certified. */
    public Solution best() {
        return best;
    }

    /**
     * Returns by how much {@link #best} beats the mechanism: in the objective for a β, otherwise in utility. One that
     * misses a constraint can have a negative shortfall.
     */
    public double shortfall() {
        return shortfall(figures);
    }

    /** Returns the same for a mechanism with these figures. */
    @Internal
    public double shortfall(Figures of) {
        return best.goal().isTradeOff() ? value(of) - value(best.figures()) : value(best.figures()) - value(of);
    }

    /** Returns the objective for a β, and otherwise the utility. */
    @Internal
    public double value(Figures of) {
        return best.goal().isTradeOff() ? of.objective(best.goal().parameter()) : of.utility();
    }

    /** Returns what was proved: no mechanism that meets the constraints beats this one by more. */
    public double provedShortfall() {
        return Math.max(0, shortfall() + best.gap().orElse(Double.POSITIVE_INFINITY));
    }

    /** Tells whether the mechanism is feasible, and proved to be within this many nats of the optimum. */
    public boolean isWithin(double nats) {
        return isFeasible() && provedShortfall() <= nats;
    }

    /** If the mechanism misses its privacy by over 1e-12, returns the figures of the nearest in KL divergence that meets it. */
    public Optional<Figures> projection() {
        return Optional.ofNullable(projection);
    }
}
