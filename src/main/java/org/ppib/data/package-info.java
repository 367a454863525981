/**
 * What is done with a data set and a mechanism: {@link org.ppib.data.Evaluation} measures it on other records, and
 * {@link org.ppib.data.Release} draws U for them. It computes, and prints nothing. The rest is internal.
 *
 * <p>Reading order: as a user goes: {@code Inspection}, {@code MechanismCheck}, {@code Evaluation} and {@code Release}.
 * The last two find a record's row by {@code InputMatcher}. An evaluation's guarantee is {@code GroupDistance}, and its
 * accuracy is {@code Accuracy}, both of which find the fit's letters by {@code LabelMatching}.
 * {@code ProtectedTables} takes that distance for each secret and stratum.
 */
@NullMarked
package org.ppib.data;

import org.jspecify.annotations.NullMarked;
