/** Internal. A fast solver for the subproblems, which the paper does not have. */
@NullMarked
package org.ppib.kernel.newton;

import org.jspecify.annotations.NullMarked;
