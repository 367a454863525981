/** Internal. Pages and plots. */
@Internal
@NullMarked
package org.ppib.report.html;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
