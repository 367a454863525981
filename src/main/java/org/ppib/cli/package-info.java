/**
 * Internal. The commands: parse, call the library, print. The library names no flag.
 *
 * <p>Reading order: {@code Main} picks a {@code Subcommand} and maps failures to exit codes. {@code InspectCommand} is
 * the shortest. Options that several commands share are mixins, such as {@code InputOptions}. {@code Flags} spells the
 * library's settings as flags.
 */
@Internal
@NullMarked
package org.ppib.cli;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
