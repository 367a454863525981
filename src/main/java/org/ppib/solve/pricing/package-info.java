/**
 * Internal. The search for symbols that would lower the objective. Its tree is the certificate.
 *
 * <p>{@link Pricing} is <b>the pricing step</b>, and {@link PricingTree} its branch and bound. A {@link PricingCell} is a
 * {@link SimplexCell} or a {@link BoxCell}, which {@link BoxDual} bounds. Where rate is free, {@link LpPricing} and {@link
 * LpBoxRelaxation} bound the same cells, on a {@link Shortlist} of the inputs where they can. With two classes, {@link
 * GainInterpolation} spares most of the work on a cell. {@link Proof} turns a tree into a certificate.
 */
@Internal
@NullMarked
package org.ppib.solve.pricing;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
