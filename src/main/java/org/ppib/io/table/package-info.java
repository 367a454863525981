/** Internal. Tables as records. */
@Internal
@NullMarked
package org.ppib.io.table;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
