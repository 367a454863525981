package org.ppib.solve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.model.Mechanism;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.Status;

/** What a method hands to {@code Solver}, which alone measures it and decides whether it is certified. */
public record Outcome(
        Mechanism mechanism,
        Status status,
        long iterations,
        List<String> notes,
        @Nullable Certificate certificate,
        @Nullable AdmmInfo admm,
        OptionalDouble criticalRate) {
    public Outcome {
        if (status == Status.CERTIFIED_OPTIMAL) {
            throw new IllegalArgumentException("only the checker certifies");
        }
    }

    public Outcome(
            Mechanism mechanism,
            Status status,
            long iterations,
            List<String> notes,
            @Nullable Certificate certificate,
            @Nullable AdmmInfo admm) {
        this(mechanism, status, iterations, notes, certificate, admm, OptionalDouble.empty());
    }

    public Outcome with(Mechanism newMechanism, Status newStatus) {
        return new Outcome(newMechanism, newStatus, iterations, notes, certificate, admm, criticalRate);
    }

    public Outcome withCriticalRate(OptionalDouble lowerBound) {
        return new Outcome(mechanism, status, iterations, notes, certificate, admm, lowerBound);
    }

    public Outcome noting(String note) {
        List<String> all = new ArrayList<>(notes);
        all.add(note);
        return new Outcome(mechanism, status, iterations, List.copyOf(all), certificate, admm, criticalRate);
    }
}
