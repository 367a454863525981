/** Reads and writes tables, problems, traces and mechanisms. */
@NullMarked
package org.ppib.io;

import org.jspecify.annotations.NullMarked;
