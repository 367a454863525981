/** Internal. Drives the kernel. */
@Internal
@NullMarked
package org.ppib.solve.admm;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
