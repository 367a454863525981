/**
 * The design of the scenarios that both {@code ppib conform} and the jqwik contract try.
 *
 * <p>Reading order: {@code Choices} lists the values to choose from. {@code Joints} and {@code Starts} make a problem and
 * a starting point, and {@code Tuning} makes parameters for them, aimed by {@code CriticalGamma} at the edge of the
 * condition for convergence. The result is a {@code ScenarioData}. {@code SeededScenarios} draws a list of those,
 * and {@code GentleScenarios} makes the ones in which a term can be switched off.
 */
@NullMarked
package org.ppib.conform.design;

import org.jspecify.annotations.NullMarked;
