package org.ppib.certificate;

import org.ppib.model.Internal;

/**
 * The outcome of one test of a result.
 *
 * @param id what was tested, as listed in docs/mechanism-file.md
 * @param detail what was found, fit to show to a user
 */
@Internal
public record CheckFinding(String id, boolean passed, String detail) {}
