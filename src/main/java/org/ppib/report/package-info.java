/** Internal. Results as text, figures and HTML pages. */
@Internal
@NullMarked
package org.ppib.report;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
