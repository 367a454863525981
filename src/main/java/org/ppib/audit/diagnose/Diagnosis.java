package org.ppib.audit.diagnose;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ppib.model.Internal;

/**
 * A cause under which a faulty run meets the defining claims. {@code docs/auditing.md} lists the ids.
 *
 * @param id the kind of cause, such as {@code parameter}
 * @param message what the run does, in words
 * @param name the parameter, weight or key in question, if there is one
 * @param value the value that fits, if one was fitted
 * @param explanation counted from 1. Causes with the same number fit together, and different numbers are alternatives.
 */
public record Diagnosis(String id, String message, Optional<String> name, OptionalDouble value, int explanation) {
    /** Made by the diagnoser. */
    @Internal
    public Diagnosis {}

    @Override
    public String toString() {
        return id + ": " + message;
    }
}
