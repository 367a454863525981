package org.ppib.solve;

import java.util.List;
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
        @Nullable AdmmInfo admm) {}
