/**
 * Algorithm 1 of Zhong, Assaad and Sreekumar, "Information Bottleneck under Perfect Privacy", one update at a time.
 *
 * <p>{@link org.ppib.kernel.Kernel} runs it, and {@link org.ppib.kernel.DescentCondition} says in advance whether the
 * convergence theorem covers the run. The arithmetic is in the internal package {@code kernel.core}.
 */
@NullMarked
package org.ppib.kernel;

import org.jspecify.annotations.NullMarked;
