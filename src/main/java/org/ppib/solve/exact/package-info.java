/** Internal. The exact method. */
@Internal
@NullMarked
package org.ppib.solve.exact;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
