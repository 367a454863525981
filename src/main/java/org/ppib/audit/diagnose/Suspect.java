package org.ppib.audit.diagnose;

import org.ppib.model.Internal;

/**
 * A term of one update in which the evidence places a fault.
 *
 * @param block the update: {@code x}, {@code z} or {@code lambda}
 * @param term {@code entropy}, {@code target}, {@code multiplier}, {@code penalty}, {@code proximal} or
 *     {@code projection}
 * @param message the place and the evidence, in words
 */
public record Suspect(String block, String term, String message) {
    /** Made by the diagnoser. */
    @Internal
    public Suspect {}

    @Override
    public String toString() {
        return message;
    }
}
