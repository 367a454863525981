/** The optimality certificate, and a checker that shares no arithmetic with the solvers. */
@NullMarked
package org.ppib.certificate;

import org.jspecify.annotations.NullMarked;
