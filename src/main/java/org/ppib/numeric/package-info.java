/** Internal. Loops that the model and the solvers share. The checkers may not use them. */
@NullMarked
package org.ppib.numeric;

import org.jspecify.annotations.NullMarked;
