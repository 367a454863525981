/**
 * The paper's claims, checked on a stream of iterates with arithmetic of its own.
 *
 * <p>Reading order: {@code Claim} lists what is checked. {@code Auditor} starts a {@code RunAudit} for each run, which
 * turns two iterates into {@code StepDifferences} and gives them to {@code DomainCheck}, {@code UpdateChecks},
 * {@code StationarityChecks} and {@code DescentChecks}. {@code StepCurvature} measures the modulus ω, and
 * {@code AnalysisConstants} has the condition for convergence. {@code ErrorModel} has the allowances for rounding, at
 * the precision that {@code PrecisionDetector} finds. {@code ClaimTally} collects the comparisons, {@code Untested}
 * lists what a trace may fail to exercise, and {@code AuditReport} is the result. {@code RuleAudit} checks the defining
 * claims under another {@code UpdateRule}, for a diagnosis.
 */
@NullMarked
package org.ppib.audit;

import org.jspecify.annotations.NullMarked;
