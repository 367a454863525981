/**
 * Says what is wrong with a run that violates a defining claim: in which term, and if it can, by which known cause.
 *
 * <p>Reading order: {@code Diagnoser} audits, and keeps an {@code Excerpt} of the first faulty run.
 * {@code BlockEvidence} collects the steps that one update misses, {@code StepTerms} splits each into its terms, and
 * {@code TermRegression} finds the {@code Suspect}. {@code Causes} lists each known {@code Cause}, which changes a
 * {@code Hypothesis}: the header, the iterates and the update rule. {@code CauseSearch} states one only if the run,
 * audited again under it, meets all four claims; {@code LeastSquares} fits its unknowns, and {@code InexactFit} weighs
 * the evidence for an inner solver that stops early. {@code DiagnosedAudit} is the result.
 */
@NullMarked
package org.ppib.audit.diagnose;

import org.jspecify.annotations.NullMarked;
