/**
 * Internal. Turns steps of {@code org.ppib.kernel} into a private mechanism: parameters, starts and stopping. Read:
 *
 * <ol>
 *   <li>{@link AdmmSolver}, the entry point.
 *   <li>{@link Run}: Algorithm 1 with fixed parameters, and the stopping rule. It ends in a {@link RunResult}. The runs
 *       of one solve share a {@link RunContext}, which holds the kernel's workspace.
 *   <li>{@link Schedule}: which runs lead from one start to a stationary point. {@link FixedSchedule} is one run. {@link
 *       ContinuationSchedule} keeps within the {@link org.ppib.kernel.DescentCondition}, for the {@link StepModulus} that it
 *       measures. It and {@link AdaptiveSchedule}, the default, use {@link AndersonAcceleration} and the merges of
 *       {@link Iterates}.
 *   <li>{@link MultiStart}: where to start, and where to go on from a saddle.
 *   <li>{@link RateBudgetSearch}: which β meets a rate budget, with a {@link RatePenalty} where none does.
 *   <li>{@link DouglasRachford}: the baseline's step, in place of the ADMM's.
 * </ol>
 */
@Internal
@NullMarked
package org.ppib.solve.admm;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
