/**
 * Internal. What is done with a data set and a mechanism. It computes, and prints nothing.
 *
 * <p>Reading order: as a user goes: {@code Inspection}, {@code MechanismCheck}, {@code Evaluation} and {@code Release}.
 * The last two find a record's row by {@code InputMatcher}.
 */
@Internal
@NullMarked
package org.ppib.data;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
