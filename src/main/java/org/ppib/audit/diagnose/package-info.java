/**
 * Says what is wrong with a run that violates a defining claim. A cause is stated only if the run, audited again under
 * it, meets all four.
 *
 * <p>Reading order: {@code Diagnoser} audits, and keeps an {@code Excerpt} of the first faulty run. {@code Causes} lists
 * each known {@code Cause}, which changes a {@code Hypothesis}: the header, the iterates and the update rule.
 * {@code LeastSquares} fits the unknowns of a cause, {@code CauseSearch} tries causes singly and in pairs, and
 * {@code InexactFit} tries an inner solver that stops early. {@code DiagnosedAudit} is the result.
 */
@NullMarked
package org.ppib.audit.diagnose;

import org.jspecify.annotations.NullMarked;
