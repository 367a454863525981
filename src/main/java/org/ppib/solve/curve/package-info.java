/** Internal. Chooses the points of a curve. */
@Internal
@NullMarked
package org.ppib.solve.curve;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
