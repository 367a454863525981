/**
 * Internal. From a table's text to its records, and from those to a joint distribution.
 *
 * <p>Reading order: {@code TableSpec} is what the user asked for, and {@code Dialect} what is detected. {@code Table}
 * is the cursor over records. {@code Arff} and workbooks reach it as CSV. {@code WeightedRecords} adds the weights, and
 * drops rows. {@code TableCounter} reads each {@code Column} and returns a {@code CountedTable}.
 * {@code SecretColumns} turns the labels of S into the independence that was asked for.
 *
 * <p>To learn cells or hold out records, it keeps them in {@code StoredRecords}, and counts each part in a {@code Tally}.
 * {@code CellLearning} calls the learner, and {@code FeatureColumns} reads what an encoder needs.
 */
@Internal
@NullMarked
package org.ppib.io.table;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
