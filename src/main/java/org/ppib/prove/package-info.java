/**
 * Results with a proof that Coq checks. Start at {@link org.ppib.prove.CoqProof}.
 *
 * <p>Nothing here is trusted: a mistake can make Coq refuse, or misstate the problem in a file that is meant to be read.
 */
@NullMarked
package org.ppib.prove;

import org.jspecify.annotations.NullMarked;
