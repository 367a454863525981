package org.ppib.solve.admm;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.RunListener;

/**
 * What the user chose for the ADMM, already validated. An empty value is derived from the problem.
 *
 * @param proven whether to keep inside the condition of the convergence theorem
 * @param penalty ρ
 * @param perturbation τ
 * @param proximalWeight γ
 * @param floor ε
 * @param marginalMetric whether Q is diag(P(X)) ⊗ I, or I
 * @param paperRule whether to stop on ‖Ax − Bz‖ alone, as the paper prints it
 * @param newton whether the subproblems take projected Newton steps, or projected gradient steps
 */
public record AdmmChoices(
        boolean proven,
        OptionalDouble penalty,
        OptionalDouble perturbation,
        OptionalDouble proximalWeight,
        OptionalDouble floor,
        boolean marginalMetric,
        ErrorSchedule errors,
        boolean paperRule,
        OptionalDouble tolerance,
        boolean newton,
        OptionalInt starts,
        Optional<RunListener> listener) {
    /** The largest ρ or γ. It keeps the squares in the kernel finite. */
    public static final double LARGEST = 1e30;
}
