/**
 * Internal. What every method hands back, and the tools that the methods share.
 *
 * <p>Read {@link Outcome} for what comes out, and {@link SearchPolicy} for the limits on work; then {@link WorkMeter} and {@link Deadline}, which end a
 * search; then {@link Clusterings} and {@link SymbolSplit}, where the local methods start; and last {@link BetaBracket}
 * and {@link Parallel}.
 */
@Internal
@NullMarked
package org.ppib.solve.search;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
