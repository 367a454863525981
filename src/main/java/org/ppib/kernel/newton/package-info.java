/**
 * Internal. A fast solver for the subproblems, which the paper does not have. Read {@link ProjectedNewton}, then
 * {@link SchurSystem}, the small linear system of its step.
 */
@NullMarked
package org.ppib.kernel.newton;

import org.jspecify.annotations.NullMarked;
