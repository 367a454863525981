/**
 * Internal. Bytes to text, JSON, and files that appear whole.
 *
 * <p>Reading order: {@code TextSource} decodes every input, and {@code AtomicFile} writes every output.
 * {@code GzipStream}, {@code Archive} and {@code Workbook} unpack for the first.
 * {@code JsonReader} and {@code JsonWriter} sit on them. {@code Limits} and {@code Messages} are shared by all readers.
 */
@Internal
@NullMarked
package org.ppib.io.text;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
