package org.ppib.io;

import java.util.Optional;
import org.ppib.model.AdmmParameters;

/**
 * An unknown key of a trace's header that is close to a known one.
 *
 * @param written the key, in quotes
 * @param meant the known key
 * @param reading the run's parameters with it read as that, if it is optional and its value would do
 */
record MisspeltKey(String written, String meant, Optional<AdmmParameters> reading) {
    String warning() {
        return "the header's key " + written + " is unknown and is ignored: is \"" + meant + "\" meant?";
    }
}
