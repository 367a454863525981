/** Internal. The updates of the paper's Algorithm 1 on bare arrays, without allocation. */
@NullMarked
package org.ppib.kernel;

import org.jspecify.annotations.NullMarked;
