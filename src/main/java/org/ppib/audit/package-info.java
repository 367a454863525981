/** The paper's claims, checked on a stream of iterates with arithmetic of its own. */
@NullMarked
package org.ppib.audit;

import org.jspecify.annotations.NullMarked;
