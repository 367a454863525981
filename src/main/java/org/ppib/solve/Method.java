package org.ppib.solve;

import java.util.Locale;
import org.ppib.model.Internal;

/** How to search. */
public enum Method {
    /** Private wherever it is stopped, and the only method that proves how far it is from the global optimum. */
    EXACT,
    /** The paper's perturbed proximal ADMM. */
    ADMM,
    /** Blahut–Arimoto, a baseline without privacy. */
    BA,
    /** Douglas–Rachford splitting, a baseline without privacy. */
    DRS;

    /** Returns the word used in files and output. */
    @Internal
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
