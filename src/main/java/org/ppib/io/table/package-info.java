/**
 * Internal. From a table's text to its records and their values.
 *
 * <p>Reading order: {@code TableSpec} is what the user asked for, {@code SpecResolver} completes it from a table or a fit,
 * and {@code TableSpecJson} saves it. {@code Dialect} is what is detected. {@code Table} is the cursor over records;
 * {@code Arff} and workbooks reach it as CSV. A {@code Column} reads one variable, and {@code FeatureColumns} what an
 * encoder needs. {@code SecretColumns} turns the labels of S into the independence that was asked for.
 */
@Internal
@NullMarked
package org.ppib.io.table;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
