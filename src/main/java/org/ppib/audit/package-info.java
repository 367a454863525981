/**
 * The paper's claims, checked on a stream of iterates with arithmetic of its own.
 *
 * <p>Reading order: {@code Claim} lists what is checked. {@code Auditor} starts a {@code RunAudit} for each run, which
 * turns two iterates into {@code StepDifferences} and gives them to {@code DomainCheck}, {@code UpdateChecks} and
 * {@code DescentChecks}. {@code StepCurvature} measures the modulus ω, {@code AnalysisConstants} has the condition for
 * convergence, and {@code ErrorModel} the allowances for rounding. {@code ClaimTally} collects the comparisons, and
 * {@code AuditReport} is the result.
 */
@NullMarked
package org.ppib.audit;

import org.jspecify.annotations.NullMarked;
