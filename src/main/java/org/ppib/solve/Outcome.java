package org.ppib.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.Certificate;
import org.ppib.model.Mechanism;

/** What a method hands to {@link Solver}, which alone measures it and decides whether it is certified. */
record Outcome(
        Mechanism mechanism,
        Status status,
        long iterations,
        List<String> notes,
        @Nullable Certificate certificate,
        @Nullable AdmmInfo admm,
        OptionalDouble criticalRate) {
    Outcome(
            Mechanism mechanism,
            Status status,
            long iterations,
            List<String> notes,
            @Nullable Certificate certificate,
            @Nullable AdmmInfo admm) {
        this(mechanism, status, iterations, notes, certificate, admm, OptionalDouble.empty());
    }

    Outcome with(Mechanism newMechanism, Status newStatus) {
        return new Outcome(newMechanism, newStatus, iterations, notes, certificate, admm, criticalRate);
    }

    Outcome withCriticalRate(OptionalDouble lowerBound) {
        return new Outcome(mechanism, status, iterations, notes, certificate, admm, lowerBound);
    }

    Outcome noting(String note) {
        List<String> all = new ArrayList<>(notes);
        all.add(note);
        return new Outcome(mechanism, status, iterations, List.copyOf(all), certificate, admm, criticalRate);
    }
}
