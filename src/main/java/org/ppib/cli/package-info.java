/** Internal. The commands: parse, call the library, print. */
@Internal
@NullMarked
package org.ppib.cli;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
