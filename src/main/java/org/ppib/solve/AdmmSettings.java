package org.ppib.solve;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ppib.kernel.Kernel;
import org.ppib.model.Checks;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Internal;
import org.ppib.model.RunListener;

/**
 * Choices that only the ADMM has. Immutable: each {@code with} method returns a changed copy, or throws on a value out
 * of range. A parameter that is set keeps its value in every run; the others are derived from the problem.
 */
public final class AdmmSettings {
    /** The matrix Q = diag(q) ⊗ I of the proximal term. */
    public enum Metric {
        /** q = P(X), which treats rare and common inputs alike. */
        MARGINAL,
        /** Q = I. */
        IDENTITY
    }

    /** When a run has converged. */
    public enum StoppingRule {
        /** Both stationarity residuals and ‖Δλ‖/ρ are small. */
        STATIONARITY,
        /** ‖Ax − Bz‖ is small, as printed in the paper. This can hold far from any stationary point, or never. */
        PAPER
    }

    /** How the subproblems are solved. */
    public enum InnerMethod {
        /** Projected gradient in the Hessian's metric: about two steps a subproblem, however stiff it is. */
        NEWTON,
        /** Projected gradient, as in the paper. It needs many steps when the floor is low or an input is rare. */
        GRADIENT
    }

    private boolean proven;
    private OptionalDouble penalty = OptionalDouble.empty();
    private OptionalDouble perturbation = OptionalDouble.empty();
    private OptionalDouble proximalWeight = OptionalDouble.empty();
    private OptionalDouble floor = OptionalDouble.empty();
    private Metric metric = Metric.MARGINAL;
    private ErrorSchedule errors = ErrorSchedule.EXACT;
    private StoppingRule stoppingRule = StoppingRule.STATIONARITY;
    private OptionalDouble tolerance = OptionalDouble.empty();
    private InnerMethod innerMethod = InnerMethod.NEWTON;
    private OptionalInt starts = OptionalInt.empty();
    private Optional<RunListener> listener = Optional.empty();

    private AdmmSettings() {}

    /** Returns fast parameters that lie outside the convergence theorem. */
    public static AdmmSettings tuned() {
        return new AdmmSettings();
    }

    /** Returns parameters that keep each run inside the condition of the convergence theorem. They are less accurate. */
    public static AdmmSettings proven() {
        AdmmSettings settings = new AdmmSettings();
        settings.proven = true;
        return settings;
    }

    private AdmmSettings with(Consumer<AdmmSettings> change) {
        AdmmSettings copy = new AdmmSettings();
        copy.proven = proven;
        copy.penalty = penalty;
        copy.perturbation = perturbation;
        copy.proximalWeight = proximalWeight;
        copy.floor = floor;
        copy.metric = metric;
        copy.errors = errors;
        copy.stoppingRule = stoppingRule;
        copy.tolerance = tolerance;
        copy.innerMethod = innerMethod;
        copy.starts = starts;
        copy.listener = listener;
        change.accept(copy);
        return copy;
    }

    /** Sets ρ. */
    public AdmmSettings withPenalty(double rho) {
        Checks.require(rho >= 1 / Kernel.LARGEST && rho <= Kernel.LARGEST, "rho", rho, "positive, from 1e-30 to 1e30");
        return with(copy -> copy.penalty = OptionalDouble.of(rho));
    }

    /** Sets τ, the share of the multipliers forgotten at each step. */
    public AdmmSettings withPerturbation(double tau) {
        Checks.require(tau >= 0 && tau <= 1, "tau", tau, "between 0 and 1");
        return with(copy -> copy.perturbation = OptionalDouble.of(tau));
    }

    /** Sets γ. */
    public AdmmSettings withProximalWeight(double gamma) {
        Checks.require(gamma >= 0 && gamma <= Kernel.LARGEST, "gamma", gamma, "from 0 to 1e30");
        return with(copy -> copy.proximalWeight = OptionalDouble.of(gamma));
    }

    /** Sets ε, the least value of any entry of x and z. Solving fails unless it is below 1/|U|. */
    public AdmmSettings withFloor(double floor) {
        Checks.require(floor >= 0 && floor < 1, "floor", floor, "at least 0 and below 1/|U|");
        return with(copy -> copy.floor = OptionalDouble.of(floor));
    }

    /** Chooses Q. The default is {@link Metric#MARGINAL}. */
    public AdmmSettings withMetric(Metric metric) {
        return with(copy -> copy.metric = metric);
    }

    /** Lets the subproblems stop at a residual of E_k, which must be square-summable, in place of rounding level. */
    public AdmmSettings withErrors(ErrorSchedule errors) {
        Checks.require(
                errors.scale() == 0 || errors.power() > 0.5,
                "error-power",
                errors.power(),
                "above 0.5, for the errors to be square-summable");
        return with(copy -> copy.errors = errors);
    }

    /** Chooses when to stop. The default is {@link StoppingRule#STATIONARITY}. */
    public AdmmSettings withStoppingRule(StoppingRule stoppingRule) {
        return with(copy -> copy.stoppingRule = stoppingRule);
    }

    /** Sets the tolerance of the stopping rule. */
    public AdmmSettings withTolerance(double tolerance) {
        Checks.require(tolerance > 0 && Double.isFinite(tolerance), "tolerance", tolerance, "positive and finite");
        return with(copy -> copy.tolerance = OptionalDouble.of(tolerance));
    }

    /** Chooses how to solve the subproblems. The default is {@link InnerMethod#NEWTON}. */
    public AdmmSettings withInnerMethod(InnerMethod innerMethod) {
        return with(copy -> copy.innerMethod = innerMethod);
    }

    /** Sets the number of seeded starting points. */
    public AdmmSettings withStarts(int starts) {
        Checks.require(starts >= 1, "starts", starts, "at least 1");
        return with(copy -> copy.starts = OptionalInt.of(starts));
    }

    /** Adds a listener for every iterate. Each start, and each change of parameters, is a run of its own to it. */
    public AdmmSettings withListener(RunListener added) {
        return with(copy -> copy.listener =
                Optional.of(listener.isPresent() ? listener.get().andThen(added) : added));
    }

    /** Tells whether to keep inside the condition of the convergence theorem. */
    @Internal
    public boolean isProven() {
        return proven;
    }

    /** Returns ρ, if it is set. */
    @Internal
    public OptionalDouble penalty() {
        return penalty;
    }

    /** Returns τ, if it is set. */
    @Internal
    public OptionalDouble perturbation() {
        return perturbation;
    }

    /** Returns γ, if it is set. */
    @Internal
    public OptionalDouble proximalWeight() {
        return proximalWeight;
    }

    /** Returns ε, if it is set. */
    @Internal
    public OptionalDouble floor() {
        return floor;
    }

    /** Returns Q. */
    @Internal
    public Metric metric() {
        return metric;
    }

    /** Returns E_k. */
    @Internal
    public ErrorSchedule errors() {
        return errors;
    }

    /** Returns when to stop. */
    @Internal
    public StoppingRule stoppingRule() {
        return stoppingRule;
    }

    /** Returns the tolerance of that rule, if it is set. */
    @Internal
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** Returns how the subproblems are solved. */
    @Internal
    public InnerMethod innerMethod() {
        return innerMethod;
    }

    /** Returns the number of starts, if it is set. */
    @Internal
    public OptionalInt starts() {
        return starts;
    }

    /** Returns what receives every iterate. */
    @Internal
    public Optional<RunListener> listener() {
        return listener;
    }
}
