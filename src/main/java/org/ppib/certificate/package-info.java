/**
 * The optimality certificate, and a checker that shares no arithmetic with the solvers.
 *
 * <p>Reading order: {@code Certificate} is the evidence, and {@code LowerBound} what it proves, over each {@code Region} of its tree.
 * {@code CertificateChecker} turns that into a gap for each goal. {@code ResultCheck} tests all else that a result states.
 */
@NullMarked
package org.ppib.certificate;

import org.jspecify.annotations.NullMarked;
