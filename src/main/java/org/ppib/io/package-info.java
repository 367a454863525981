/**
 * Reads and writes tables, problems, traces and mechanisms.
 *
 * <p>Reading order: {@code Dataset} reads a {@code ProblemFile}, or a table as {@code TableOptions} say.
 * {@code MechanismFile} is a saved solution, whose keys are in {@code MechanismJson} and {@code EncoderJson}.
 * {@code TraceReader} and {@code TraceWriter} stream runs. The subpackages read text, tables and matrices.
 */
@NullMarked
package org.ppib.io;

import org.jspecify.annotations.NullMarked;
