/** Internal. What every method is given, and what it hands back. */
@Internal
@NullMarked
package org.ppib.solve.search;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
