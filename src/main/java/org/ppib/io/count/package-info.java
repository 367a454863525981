/**
 * Internal. From a table's records to a joint distribution.
 *
 * <p>Reading order: {@code WeightedRecords} adds the weights, and drops rows. {@code TableCounter} counts them in a {@code
 * Tally}, and returns a {@code CountedTable}. To learn cells or hold out records, it keeps them in {@code StoredRecords}.
 * {@code CellLearning} calls the learner.
 */
@Internal
@NullMarked
package org.ppib.io.count;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
