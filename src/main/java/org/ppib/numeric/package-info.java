/**
 * Internal. Loops that the model and the solvers share. The checkers may not use them.
 *
 * <p>Read {@link DoubleArrays}, then {@link CompensatedSum}, {@link Exponential} and {@link Decimals}. {@link OuterProducts} and {@link
 * SymmetricElimination} build and solve Newton systems, sharing out large ones as {@link Jobs}. {@link InteriorPoint}
 * solves sparse linear programmes in {@link SparseColumns}, with {@link SparseCholesky}. {@link FaceSystem} takes
 * Newton's step under relaxed privacy.
 */
@NullMarked
package org.ppib.numeric;

import org.jspecify.annotations.NullMarked;
