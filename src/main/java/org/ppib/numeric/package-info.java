/**
 * Internal. Loops that the model and the solvers share. The checkers may not use them.
 *
 * <p>Read {@link DoubleArrays}, then {@link CompensatedSum} and {@link SymmetricElimination}.
 */
@NullMarked
package org.ppib.numeric;

import org.jspecify.annotations.NullMarked;
