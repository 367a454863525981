/** Immutable values: distributions, mechanisms, parameters and iterates, and information measures on them. */
@NullMarked
package org.ppib.model;

import org.jspecify.annotations.NullMarked;
