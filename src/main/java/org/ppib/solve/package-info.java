/** Finds mechanisms. Start at {@link org.ppib.solve.Solver}. */
@NullMarked
package org.ppib.solve;

import org.jspecify.annotations.NullMarked;
