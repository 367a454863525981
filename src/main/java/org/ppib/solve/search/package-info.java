/**
 * Internal. What every method is given, what it hands back, and the tools that the methods share.
 *
 * <p>Read {@link SearchSettings} and {@link SearchListener} for what goes in; {@link Outcome}, {@link Termination}, {@link
 * AdmmEnding} and {@link CheckedOutcome} for what comes out; then {@link WorkMeter} and {@link Deadline}, which end a
 * search; then {@link Clusterings} and {@link SymbolSplit}, where the local methods start; and last {@link BetaBracket}
 * and {@link Parallel}.
 */
@Internal
@NullMarked
package org.ppib.solve.search;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
