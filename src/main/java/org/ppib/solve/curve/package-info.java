/**
 * Internal. Chooses the points of a curve.
 *
 * <p>Read {@link Planner}, which asks for solves a round at a time; {@link Runner}, which runs them; {@link Hull} and
 * {@link UpperBound}, between which the true curve lies; and {@link TracedCurve}, the result.
 */
@Internal
@NullMarked
package org.ppib.solve.curve;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
