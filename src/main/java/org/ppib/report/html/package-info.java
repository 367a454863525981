/**
 * Internal. Pages that hold all they need, and plots as SVG.
 *
 * <p>Reading order: a {@code Plot} is what to draw, and {@code Page} the frame. {@code AuditPage} is the page of a run,
 * and {@code CurveFiles} all that a curve writes.
 */
@Internal
@NullMarked
package org.ppib.report.html;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
