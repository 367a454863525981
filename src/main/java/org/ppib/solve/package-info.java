/**
 * Finds mechanisms.
 *
 * <p>Read {@link org.ppib.solve.Solver}, the entry point; {@link org.ppib.solve.Settings}, with its {@link
 * org.ppib.solve.Method}, {@link org.ppib.solve.AdmmSettings} and {@link org.ppib.solve.Progress}; {@link
 * org.ppib.solve.Solution}, with its {@link org.ppib.solve.Status} and {@link org.ppib.solve.AdmmInfo}; and then {@link
 * org.ppib.solve.Curve}, which solves at many points. The methods themselves are in the internal subpackages.
 */
@NullMarked
package org.ppib.solve;

import org.jspecify.annotations.NullMarked;
