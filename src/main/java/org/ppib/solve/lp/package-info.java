/**
 * Internal. The linear programme for J*, over the vertices of the posteriors that are private or meet a least ratio.
 *
 * <p>A {@link Vertex} of the {@link Polytope} is a column, {@link RevisedSimplex} finds the best one for a linear score,
 * and {@link MasterProblem} mixes those in the {@link VertexPool}.
 */
@Internal
@NullMarked
package org.ppib.solve.lp;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
