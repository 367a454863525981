/** Internal. Files as text. */
@Internal
@NullMarked
package org.ppib.io.text;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
