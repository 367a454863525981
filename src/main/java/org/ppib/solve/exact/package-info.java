/**
 * Internal. The searches of the exact method: column generation with branch-and-bound pricing. A column is a symbol of
 * the mechanism. The mathematics is in {@code docs/solver.md}.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@link ExactSolver} chooses a search for the goal.
 *   <li>{@link ColumnGeneration} is the main loop: descend, price, decide, add. Near β = 1 a {@link ScaledProof} may
 *       replace its proof.
 *   <li>{@link LocalDescent} is the descent with the symbols at hand, by {@link LocalNewtonStep}. {@link BlahutArimoto}
 *       is the baseline that takes plain steps.
 *   <li>{@link RateBracketing} serves a rate budget. {@link LpColumnGeneration} finds J*, and {@link CriticalRate} then
 *       bounds R*.
 *   <li>{@link FixedAlphabetSearch} works under a limit on symbols. {@link Restarts} keeps its best {@link Candidate}.
 * </ol>
 */
@Internal
@NullMarked
package org.ppib.solve.exact;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
