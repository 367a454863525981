/**
 * The contract for an implementation in any language: it is sent scenarios, and its answers are audited.
 *
 * <p>Reading order: {@code Conformance} is the loop. It gets each {@code Answer} from a {@code Client}, which for a
 * program is an {@code ExternalProgram}: the protocol, spoken to a {@code ChildProcess}. After a failure,
 * {@code Explanation} makes an {@code Inquiry}: {@code TermProbes} finds the faulty term, and {@code Shrinker} makes the
 * scenario small. {@code ScenarioLines} writes and reads one, and {@code ConformanceReport} is the result.
 */
@NullMarked
package org.ppib.conform;

import org.jspecify.annotations.NullMarked;
