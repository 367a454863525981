/**
 * Immutable values: distributions, mechanisms, parameters and iterates, and information measures on them.
 *
 * <p>Reading order: a {@code JointDistribution}, its {@code Independence} and a {@code Goal} are the problem, and a
 * {@code Mechanism} with its {@code Figures} the answer. An ADMM run is {@code AdmmParameters} and a stream of {@code Iterate}s to a
 * {@code RunListener}.
 */
@NullMarked
package org.ppib.model;

import org.jspecify.annotations.NullMarked;
