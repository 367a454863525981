/** Internal. Inspects, checks, evaluates and releases. */
@Internal
@NullMarked
package org.ppib.data;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
