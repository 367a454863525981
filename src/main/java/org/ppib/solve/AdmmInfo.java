package org.ppib.solve;

import org.ppib.model.AdmmParameters;

/**
 * How an ADMM run ended, before its last iterate was projected onto the private set.
 *
 * @param parameters those of the last stage
 */
public record AdmmInfo(AdmmParameters parameters) {}
