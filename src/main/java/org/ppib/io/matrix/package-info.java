/**
 * Internal. A matrix as other programs save it: {@link Npy} for NumPy's format and {@link MatrixText} for text, each into
 * a {@link Matrix}.
 */
@Internal
@NullMarked
package org.ppib.io.matrix;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
