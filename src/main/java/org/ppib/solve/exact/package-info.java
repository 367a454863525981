/**
 * Internal. The exact method: column generation with branch-and-bound pricing. A column is a symbol of the mechanism.
 * The mathematics is in {@code docs/solver.md}.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@link ExactSolver} chooses a search for the goal.
 *   <li>{@link ReducedProblem} and {@link SymbolParameters} are the data and the unknowns.
 *   <li>{@link ColumnGeneration} is the main loop: descend, price, decide, add.
 *   <li>{@link LocalDescent} is the descent, from one {@link FeasiblePoint} to the next.
 *   <li>{@link Pricing} is <b>the pricing step</b>, and {@link PricingTree} its branch and bound.
 *   <li>{@link Proof} turns a tree into a certificate. Near β = 1 a {@link ScaledProof} may replace it.
 *   <li>{@link RateBracketing} and {@link LpColumnGeneration} serve the other two goals.
 * </ol>
 *
 * <p>The classes, by prefix:
 *
 * <ul>
 *   <li>{@code Reduced}: the problem and a mechanism on merged inputs. {@link ConstraintBasis} holds their constraints.
 *   <li>{@code Symbol}: one symbol's parameters, and the dual problem that makes it private alone.
 *   <li>{@code Kl}: the projection that makes a mechanism private. It and {@link SymbolDual} extend {@link
 *       TrustRegionNewton}; {@link KlConjugateGradients} finds its steps when constraints are many; {@link
 *       PrivateProjection} offers it to the ADMM.
 *   <li>{@code Local}: descent with the symbols at hand. {@link BlahutArimoto} is the baseline that takes plain steps.
 *   <li>{@code Pricing}: the search for new symbols, whose tree is the certificate. A {@link PricingCell} is a {@link
 *       PricingSimplex} or a {@link PricingBox}, which {@link PricingBoxDual} bounds.
 *   <li>{@code Lp}: the linear programme for J*. It prices with {@link LpPricing}, in the same tree, where
 *       {@link LpBoxRelaxation} bounds a box. {@link CriticalRate} then bounds R*.
 *   <li>{@code FixedAlphabet}: the search under a limit on symbols. {@link Restarts} keeps its best {@link Candidate}.
 *   <li>Shared: {@link SearchPolicy} (work limits and tolerances), {@link BetaContinuation} and {@link RoundLog}.
 * </ul>
 *
 * <p><b>The constraints</b> are the rows of the distribution's {@link org.ppib.model.Independence}, which {@link
 * ReducedProblem} turns into a {@link ConstraintBasis} and a cap on the rate. The searches see only those two. A
 * certificate holds a multiplier for each row, and the checker builds the same rows by its own arithmetic.
 */
@Internal
@NullMarked
package org.ppib.solve.exact;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
