package org.ppib.solve.projection;

import java.util.Arrays;
import org.ppib.numeric.FaceSystem;

/**
 * The multipliers of a least ratio R, which have Σ π min(λ, Rλ) = 0 in each block.
 *
 * <p>A group with λ &lt; 0 has the highest P(u|g), one with λ &gt; 0 has R times that, and one in between has λ = 0. So
 * there is one unknown for each group, not one for each pair. The signs name a face of the boundary, on which the
 * constraint is linear. A step stays on its face, and a group that is out of range joins the next.
 */
final class RatioMultipliers extends Multipliers {
    /** A multiplier that a step has left this small beside its former size has reached zero, but for rounding. */
    private static final double ROUNDING = 1e-15;

    private final double ratio;

    /** Whether errors count in P(u|g), as a projection promises; or else by what they do to the value. */
    private final boolean inParity;

    /** The sign of each multiplier along the step, or 0 if it stays at zero. */
    private final int[] side;

    private final double[] formerSize;
    private final double[] normal;
    private final boolean[] moves;

    RatioMultipliers(Relaxation relaxation, int symbols, int offset, boolean inParity) {
        super(relaxation, symbols, offset);
        this.inParity = inParity;
        ratio = relaxation.privacy.limit();
        side = new int[base.length];
        formerSize = new double[base.length];
        normal = new double[base.length];
        moves = new boolean[base.length];
    }

    /** Scales down the heavier sign, which unlike a shift keeps the zeros. */
    @Override
    void rebase(double[][] nu, double price) {
        for (int u = 0; u < nu.length; u++) {
            System.arraycopy(nu[u], 0, base, u * rank, rank);
        }
        for (int b = 0; b < blocks; b++) {
            double positive = 0;
            double negative = 0;
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                positive += ratio * share[i] * Math.max(base[i], 0) / unit[i];
                negative -= share[i] * Math.min(base[i], 0) / unit[i];
            }
            double kept = Math.min(positive, negative);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                base[i] = kept > 0 ? base[i] * (kept / (base[i] > 0 ? positive : negative)) : 0;
            }
        }
        Arrays.fill(shift, 0);
        Arrays.fill(side, 0);
        Arrays.fill(formerSize, 0);
    }

    @Override
    double[] withRelaxationTerm(double[] nu, double price) {
        double[] shifted = nu.clone();
        for (int b = 0; b < blocks; b++) {
            double most = Double.NEGATIVE_INFINITY;
            for (int threshold = blockStart[b]; threshold < blockStart[b + 1]; threshold++) {
                double sum = 0;
                double total = 0;
                for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                    double weight = share[i] * (nu[i] / unit[i] <= nu[threshold] / unit[threshold] ? 1 : ratio);
                    sum -= weight * nu[i] / unit[i];
                    total += weight;
                }
                most = Math.max(most, sum / total);
            }
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                shifted[i] += most * unit[i];
            }
        }
        return shifted;
    }

    @Override
    void fold() {
        for (int i = 0; i < base.length; i++) {
            base[i] += shift[i];
            shift[i] = 0;
        }
    }

    @Override
    public void place(double[] point) {
        for (int b = 0; b < blocks; b++) {
            boolean positive = false;
            boolean negative = false;
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                double value = base[i] + point[offset + i];
                boolean zero = Math.abs(value) <= ROUNDING * formerSize[i];
                shift[i] = zero ? -base[i] : point[offset + i];
                positive |= !zero && value > 0;
                negative |= !zero && value < 0;
            }
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                shift[i] = positive && negative ? shift[i] : -base[i];
                point[offset + i] = shift[i];
            }
        }
    }

    @Override
    public void chooseFace(double[] means, boolean widen) {
        for (int i = 0; i < side.length; i++) {
            side[i] = (int) Math.signum(base[i] + shift[i]);
            formerSize[i] = side[i] == 0 ? 0 : Math.abs(base[i]) + Math.abs(shift[i]);
        }
        for (int b = 0; widen && b < blocks; b++) {
            double level = level(b, means);
            if (Double.isNaN(level)) {
                openExtremes(b, means);
                continue;
            }
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                if (side[i] == 0) {
                    side[i] = height(i, means) > level ? -1 : height(i, means) < ratio * level ? 1 : 0;
                }
            }
        }
    }

    private void openExtremes(int block, double[] means) {
        int lowest = blockStart[block];
        int highest = lowest;
        for (int i = lowest + 1; i < blockStart[block + 1]; i++) {
            lowest = height(i, means) < height(lowest, means) ? i : lowest;
            highest = height(i, means) > height(highest, means) ? i : highest;
        }
        if (height(lowest, means) < ratio * height(highest, means)) {
            side[lowest] = 1;
            side[highest] = -1;
        }
    }

    /** Returns P(u|g), times a factor that is the same throughout the block. */
    private double height(int i, double[] means) {
        return means[i] * unit[i] / share[i];
    }

    private double factor(int i) {
        return side[i] > 0 ? ratio : side[i] < 0 ? 1 : 0;
    }

    /** Fits the higher of the two levels to the groups of the face, by least squares. It is NaN if there are none. */
    private double level(int block, double[] means) {
        double sum = 0;
        double total = 0;
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            double weight = inParity ? 1 : share[i] / unit[i];
            sum += factor(i) * weight * weight * height(i, means);
            total += factor(i) * weight * weight * factor(i);
        }
        return sum / total;
    }

    @Override
    public void setGradient(double[] means, double[] gradient) {
        for (int b = 0; b < blocks; b++) {
            double level = level(b, means);
            for (int i = blockStart[b]; i < blockStart[b + 1]; i++) {
                gradient[offset + i] = side[i] == 0 ? 0 : means[i] - factor(i) * level * share[i] / unit[i];
            }
        }
    }

    @Override
    public void describe(double[] means, double[][] hessian, FaceSystem system) {
        for (int i = 0; i < side.length; i++) {
            moves[i] = side[i] != 0;
            normal[i] = factor(i) * share[i] / unit[i];
            if (moves[i]) {
                system.keepSign(offset + i, side[i], base[i] + shift[i]);
            }
        }
        for (int b = 0; b < blocks; b++) {
            addTangents(b, normal, moves, system);
        }
    }

    @Override
    double[] predicted(int symbol, double[] changes) {
        double[] nu = new double[rank];
        for (int j = 0, i = symbol * rank; j < rank; j++, i++) {
            double value = base[i] + shift[i] + changes[offset + i];
            nu[j] = value * side[i] > 0 ? value : 0;
        }
        return nu;
    }
}
