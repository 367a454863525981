package org.ppib.solve;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ppib.model.Checks;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.RunListener;
import org.ppib.solve.admm.AdmmChoices;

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

    private AdmmSettings copy() {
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
        return copy;
    }

    /** Sets ρ. */
    public AdmmSettings withPenalty(double rho) {
        Checks.require(
                rho >= 1 / AdmmChoices.LARGEST && rho <= AdmmChoices.LARGEST,
                "rho",
                rho,
                "positive, from 1e-30 to 1e30");
        AdmmSettings copy = copy();
        copy.penalty = OptionalDouble.of(rho);
        return copy;
    }

    /** Sets τ, the share of the multipliers forgotten at each step. */
    public AdmmSettings withPerturbation(double tau) {
        Checks.require(tau >= 0 && tau <= 1, "tau", tau, "between 0 and 1");
        AdmmSettings copy = copy();
        copy.perturbation = OptionalDouble.of(tau);
        return copy;
    }

    /** Sets γ. */
    public AdmmSettings withProximalWeight(double gamma) {
        Checks.require(gamma >= 0 && gamma <= AdmmChoices.LARGEST, "gamma", gamma, "from 0 to 1e30");
        AdmmSettings copy = copy();
        copy.proximalWeight = OptionalDouble.of(gamma);
        return copy;
    }

    /** Sets ε, the least value of any entry of x and z. Solving fails unless it is below 1/|U|. */
    public AdmmSettings withFloor(double floor) {
        Checks.require(floor >= 0 && floor < 1, "floor", floor, "at least 0 and below 1/|U|");
        AdmmSettings copy = copy();
        copy.floor = OptionalDouble.of(floor);
        return copy;
    }

    /** Chooses Q. The default is {@link Metric#MARGINAL}. */
    public AdmmSettings withMetric(Metric metric) {
        AdmmSettings copy = copy();
        copy.metric = metric;
        return copy;
    }

    /** Lets the subproblems stop at a residual of E_k, which must be square-summable, in place of rounding level. */
    public AdmmSettings withErrors(ErrorSchedule errors) {
        Checks.require(
                errors.scale() == 0 || errors.power() > 0.5,
                "error-power",
                errors.power(),
                "above 0.5, for the errors to be square-summable");
        AdmmSettings copy = copy();
        copy.errors = errors;
        return copy;
    }

    /** Chooses when to stop. The default is {@link StoppingRule#STATIONARITY}. */
    public AdmmSettings withStoppingRule(StoppingRule stoppingRule) {
        AdmmSettings copy = copy();
        copy.stoppingRule = stoppingRule;
        return copy;
    }

    /** Sets the tolerance of the stopping rule. */
    public AdmmSettings withTolerance(double tolerance) {
        Checks.require(tolerance > 0 && Double.isFinite(tolerance), "tolerance", tolerance, "positive and finite");
        AdmmSettings copy = copy();
        copy.tolerance = OptionalDouble.of(tolerance);
        return copy;
    }

    /** Chooses how to solve the subproblems. The default is {@link InnerMethod#NEWTON}. */
    public AdmmSettings withInnerMethod(InnerMethod innerMethod) {
        AdmmSettings copy = copy();
        copy.innerMethod = innerMethod;
        return copy;
    }

    /** Sets the number of seeded starting points. */
    public AdmmSettings withStarts(int starts) {
        Checks.require(starts >= 1, "starts", starts, "at least 1");
        AdmmSettings copy = copy();
        copy.starts = OptionalInt.of(starts);
        return copy;
    }

    /** Adds a listener for every iterate. Each start, and each change of parameters, is a run of its own to it. */
    public AdmmSettings withListener(RunListener added) {
        AdmmSettings copy = copy();
        copy.listener = Optional.of(listener.isPresent() ? listener.get().andThen(added) : added);
        return copy;
    }

    AdmmChoices choices() {
        return new AdmmChoices(
                proven,
                penalty,
                perturbation,
                proximalWeight,
                floor,
                metric == Metric.MARGINAL,
                errors,
                stoppingRule == StoppingRule.PAPER,
                tolerance,
                innerMethod == InnerMethod.NEWTON,
                starts,
                listener);
    }
}
