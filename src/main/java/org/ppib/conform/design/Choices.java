package org.ppib.conform.design;

import java.util.List;
import org.ppib.conform.design.Tuning.Metric;
import org.ppib.model.ErrorSchedule;

/** The values for each part of a {@link Tuning}, the simplest first. A value that is listed twice is twice as likely. */
public record Choices(
        List<Double> betas,
        List<Double> taus,
        List<Double> floors,
        List<Double> stiffnesses,
        List<Double> margins,
        List<Metric> metrics,
        List<ErrorSchedule> errors) {
    private static final ErrorSchedule EXACT = ErrorSchedule.EXACT;

    /** For {@link Tuning#scenario}: a floor, or a very large γ, keeps the run from the boundary. */
    public static final Choices GUARDED = new Choices(
            List.of(2.0, 4.0, 10.0, 25.0, 100.0, 1.05),
            // 2 − √2 = 0.5858 is where ρ stops helping M_z and starts to harm it.
            List.of(0.5, 0.9, 0.7, 0.59, 0.58, 0.3, 0.1, 0.99),
            List.of(0.1, 0.2, 0.15, 0.05, 0.01, 0.0),
            List.of(1.0, 0.1, 0.01, 5.0),
            List.of(2.0, 1.1, 1.002, 1.002, 1.002, 20.0, 0.5),
            List.of(Metric.IDENTITY, Metric.UNEVEN, Metric.BOUNDED_MARGINAL),
            List.of(
                    EXACT,
                    EXACT,
                    EXACT,
                    EXACT,
                    EXACT,
                    new ErrorSchedule(0.01, 1),
                    new ErrorSchedule(1e-4, 0.51),
                    new ErrorSchedule(1, 2)));

    /** For {@link Tuning#interiorScenario}: no floor, and a γ that suits only the modulus of the run itself. */
    public static final Choices INTERIOR = new Choices(
            List.of(2.0, 3.0, 3.6),
            List.of(0.9, 0.7, 0.6),
            List.of(0.0),
            List.of(0.5, 1.0),
            List.of(1.5, 1.1, 2.0, 0.5),
            List.of(Metric.IDENTITY, Metric.BOUNDED_MARGINAL),
            List.of(EXACT, EXACT, new ErrorSchedule(0.01, 1)));
}
