/**
 * Internal. The Kullback–Leibler projection of a mechanism onto the private ones, which the exact method and the ADMM share.
 *
 * <p>Read in this order:
 *
 * <ol>
 *   <li>{@link ReducedProblem} and {@link ReducedMechanism} are the data on merged inputs. {@link ConstraintBasis} holds
 *       the rows of the distribution's {@link org.ppib.model.Independence}; the searches see only it and a cap on the rate.
 *   <li>{@link SymbolParameters} are the unknowns, and {@link SymbolDual} makes one symbol private alone.
 *   <li>{@link Projection} makes a whole mechanism private. Both extend {@link TrustRegionNewton}. The steps come from
 *       {@link ProjectionHessian}, or from {@link ConjugateGradients} when constraints are many.
 *   <li>Under a {@link Relaxation}, {@link Multipliers} keep ν admissible for both, and the projection is a
 *       {@link RelaxedProjection}.
 *   <li>{@link FeasiblePoint} is a projected state, reached by {@link BetaContinuation} if β is large.
 *   <li>{@link PrivateProjection} projects a mechanism that came from elsewhere.
 * </ol>
 */
@Internal
@NullMarked
package org.ppib.solve.projection;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
