/**
 * Internal. Results as text and JSON.
 *
 * <p>Reading order: each class is named for the result that it shows, and stands alone. {@code SolutionText} is
 * typical, and {@code Units} is shared.
 */
@Internal
@NullMarked
package org.ppib.report;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
