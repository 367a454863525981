package org.ppib.solve.projection;

import java.util.Arrays;
import org.ppib.numeric.FaceSystem;

/**
 * The multipliers of a leakage budget ε, which have Σ π exp(−λ/α) = 1 in each block. The terms τ of that sum are the
 * distribution of the groups that the symbol is to have.
 *
 * <p>The boundary is convex in λ and the price α together. So a projection minimises Λ + αε over both, and meets the
 * budget with no search around it. Its last unknown is then the relative change of α. At α = 0 every λ is zero.
 */
final class LeakageMultipliers extends Multipliers {
    /** A smaller budget is solved as this one, which keeps α within reach and is far inside the promised 1e-12. */
    private static final double LEAST_BUDGET = 1e-20;

    /** One step changes α by at most this factor. */
    private static final double PRICE_STEP = 4;

    /** α waits until the symbols are this near to τ, in a divergence and beside the leakage of τ. */
    private static final double NEAR = 0.1;

    /** The curvature allows for a ratio of up to exp of this between a group's share and τ. */
    private static final double MOST_LOG_RATIO = 12;

    /**
     * The symbols that would spend a tiny budget are lighter than the barrier, and cannot set its price. So the price is
     * at least that which costs this share of the gap, unless that is too small to matter.
     */
    private static final double FLOOR_SHARE = 0.1;

    private static final double LEAST_FLOOR = 0.01;

    final double budget;
    double floor;

    private final boolean freePrice;
    private final int priceIndex;
    private double basePrice;
    private double price;

    /** τ and ln(τ/π) = −λ/α, at the base and at the last point placed. */
    private final double[] baseTilted;

    private final double[] baseTilt;
    private final double[] tilted;
    private final double[] tilt;

    private final double[] normal;
    private final boolean[] moves;
    private final double[] point;

    /** The leakage that the symbols would have with the distributions τ. */
    private double intended;

    private boolean priceMoves;

    LeakageMultipliers(Relaxation relaxation, int symbols, int offset, boolean freePrice) {
        super(relaxation, symbols, offset);
        this.freePrice = freePrice;
        budget = Math.max(relaxation.privacy.limit(), LEAST_BUDGET);
        priceIndex = offset + base.length;
        baseTilted = new double[base.length];
        baseTilt = new double[base.length];
        tilted = new double[base.length];
        tilt = new double[base.length];
        normal = new double[base.length];
        moves = new boolean[base.length];
        Arrays.fill(moves, true);
        point = new double[priceIndex + 1];
    }

    /** Sets the floor for a state at this β, before the next base. */
    void suit(double beta) {
        double affordable = FLOOR_SHARE * Math.min(relaxation.gap.size(), 1e-6) / budget;
        floor = affordable < LEAST_FLOOR ? 0 : affordable * (relaxation.gap.ofUtility() ? beta : 1);
    }

    @Override
    void rebase(double[][] nu, double newPrice) {
        basePrice = Math.max(newPrice, floor);
        Arrays.fill(base, 0);
        Arrays.fill(baseTilt, 0);
        System.arraycopy(share, 0, baseTilted, 0, share.length);
        Arrays.fill(point, 0);
        for (int u = 0; u < nu.length; u++) {
            System.arraycopy(nu[u], 0, point, offset + u * rank, rank);
        }
        place(point);
        fold();
    }

    @Override
    void fold() {
        for (int i = 0; i < base.length; i++) {
            base[i] += shift[i];
            shift[i] = 0;
        }
        basePrice = price;
        System.arraycopy(tilt, 0, baseTilt, 0, tilt.length);
        System.arraycopy(tilted, 0, baseTilted, 0, tilt.length);
    }

    @Override
    double price() {
        return price;
    }

    /** Adds ψ, which is found from the changes alone so that a large base does not blur it. */
    @Override
    public void place(double[] at) {
        double rise = freePrice ? at[priceIndex] * basePrice : 0;
        price = basePrice + rise;
        if (price == 0) {
            Arrays.setAll(shift, i -> -base[i]);
            Arrays.fill(tilt, 0);
            System.arraycopy(share, 0, tilted, 0, share.length);
            return;
        }
        for (int b = 0; b < blocks; b++) {
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                tilt[i] = -(at[offset + i] / unit[i] + baseTilt[i] * rise) / price;
            }
            double logSum = logSum(b);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                shift[i] = at[offset + i] + price * logSum * unit[i];
                tilt[i] = baseTilt[i] + (tilt[i] - logSum);
                tilted[i] = share[i] * Math.exp(tilt[i]);
            }
        }
    }

    /** Returns ln Σ τ exp(change) over a block, for the base's τ and the changes that {@code tilt} holds. */
    private double logSum(int block) {
        double sum = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            largest = Math.max(largest, baseTilt[i] + tilt[i]);
            sum += tilt[i] < 30
                    ? baseTilted[i] * Math.expm1(tilt[i])
                    : share[i] * Math.exp(baseTilt[i] + tilt[i]) - baseTilted[i];
        }
        if (Math.abs(sum) < 0.5) {
            return Math.log1p(sum);
        }
        sum = 0;
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            sum += share[i] * Math.exp(baseTilt[i] + tilt[i] - largest);
        }
        return largest + Math.log(sum);
    }

    private double mass(int block, double[] means) {
        double mass = 0;
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            mass += means[i] * unit[i];
        }
        return mass;
    }

    /** Returns KL(τ‖π). */
    private double divergence(int block) {
        double sum = 0;
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            sum += tilted[i] * tilt[i];
        }
        return Math.max(sum, 0);
    }

    /** Returns the leakage of the mechanism that has these means. */
    double leakage(double[] means) {
        double sum = 0;
        for (int b = 0; b < blocks; b++) {
            double mass = mass(b, means);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                double own = means[i] * unit[i];
                double expected = mass * share[i];
                // The last terms sum to zero, and with them every group's part is small where the leakage is.
                sum += own > 1e-12 * expected
                        ? own * Math.log1p((own - expected) / expected) - (own - expected)
                        : expected;
            }
        }
        return sum;
    }

    /** Returns what the gradient in α says, as a share of the records that a change of logit would have to move. */
    double priceError() {
        return rests(intended) ? 0 : Math.abs(budget - intended) / Math.sqrt(Math.max(budget, intended));
    }

    /** Tells whether the price is as low as it may be, and this leakage does not push it up. */
    private boolean rests(double leakage) {
        return price == 0 || (price <= floor * (1 + 1e-12) && leakage <= budget);
    }

    /** Returns how far the mechanism is from spending the budget as its price demands, in the same terms or in nats. */
    double budgetError(double[] means) {
        double leakage = leakage(means);
        return price == 0
                ? (leakage - budget) / Math.min(Math.sqrt(Math.max(budget, leakage)), 1)
                : Math.max(leakage - budget, priceError());
    }

    /** Returns αε at the base. */
    double baseCost() {
        return basePrice * budget;
    }

    @Override
    public void chooseFace(double[] means, boolean widen) {
        double distance = 0;
        double leakage = 0;
        for (int b = 0; freePrice && b < blocks; b++) {
            double mass = mass(b, means);
            leakage += mass * divergence(b);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                double difference = Math.sqrt(means[i] * unit[i]) - Math.sqrt(mass * tilted[i]);
                distance += 2 * difference * difference;
            }
        }
        priceMoves = freePrice && !rests(leakage) && (!widen || distance <= NEAR * Math.max(leakage, budget / 4));
    }

    @Override
    public void setGradient(double[] means, double[] gradient) {
        intended = 0;
        for (int b = 0; b < blocks; b++) {
            double mass = mass(b, means);
            intended += mass * divergence(b);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                gradient[offset + i] = price == 0 ? 0 : means[i] - mass * tilted[i] / unit[i];
            }
        }
        if (freePrice) {
            // With the multipliers of the point held, ψ falls at the rate KL(τ‖π) as α rises.
            gradient[priceIndex] = basePrice * (budget - intended);
        }
    }

    /**
     * The curvature is Σ τ (dλ − λ dα/α)²/α. With the logarithmic mean of τ and the group's real share in place of τ, the
     * step is Newton's for their logarithms, which is exact as α tends to zero.
     */
    @Override
    public void describe(double[] means, double[][] hessian, FaceSystem system) {
        if (price == 0) {
            return;
        }
        int[] places = new int[blocks + 1];
        double[] along = new double[blocks + 1];
        for (int b = 0; b < blocks; b++) {
            double mass = mass(b, means);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                normal[i] = tilted[i] / unit[i];
                double weight = logarithmicMean(means[i] * unit[i], mass * tilted[i]) / price;
                hessian[offset + i][offset + i] += weight / unit[i] / unit[i];
                if (priceMoves) {
                    hessian[offset + i][priceIndex] += weight * tilt[i] * basePrice / unit[i];
                    hessian[priceIndex][priceIndex] += weight * tilt[i] * basePrice * tilt[i] * basePrice;
                }
            }
            int pivot = addTangents(b, normal, moves, system);
            places[b] = offset + pivot;
            along[b] = -basePrice * divergence(b) / normal[pivot];
        }
        if (priceMoves) {
            places[blocks] = priceIndex;
            along[blocks] = 1;
            // Leakage falls about as 1/α², and Newton's step for its inverse root is longer by this factor.
            double root = Math.sqrt(Math.max(intended / budget, 1));
            double relative = price / basePrice;
            system.addLast(
                    places,
                    along,
                    2 * root * root / (root + 1),
                    Math.min(Math.max(price / PRICE_STEP, floor) - price, 0) / basePrice,
                    relative * (PRICE_STEP - 1));
        }
    }

    private static double logarithmicMean(double a, double b) {
        double high = Math.max(a, b);
        double low = Math.min(a, b);
        return high - low <= 1e-3 * high ? (a + b) / 2 : (high - low) / Math.min(Math.log(high / low), MOST_LOG_RATIO);
    }

    @Override
    double[] predicted(int symbol, double[] changes) {
        boolean follows = price + changes[priceIndex] * basePrice >= price / PRICE_STEP;
        double[] nu = new double[rank];
        for (int j = 0, i = symbol * rank; j < rank; j++, i++) {
            nu[j] = follows ? base[i] + shift[i] + changes[offset + i] : (base[i] + shift[i]) / PRICE_STEP;
        }
        return nu;
    }

    /** Returns the α that goes with {@link #predicted}. */
    double predictedPrice(double[] changes) {
        return Math.max(price + changes[priceIndex] * basePrice, price / PRICE_STEP);
    }
}
