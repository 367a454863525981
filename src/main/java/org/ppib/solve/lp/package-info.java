/**
 * Internal. The linear programme for J*, over the vertices of the private posteriors.
 *
 * <p>A {@link Vertex} is a column, {@link RevisedSimplex} finds the best one for a linear score, and {@link
 * MasterProblem} mixes those at hand.
 */
@Internal
@NullMarked
package org.ppib.solve.lp;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
