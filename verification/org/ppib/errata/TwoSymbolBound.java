package org.ppib.errata;

import org.ppib.model.Figures;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/**
 * Proves that no mechanism with two symbols has a rate within a budget and a utility above a target, by splitting the
 * cube of P(U=0|x) into boxes. Both figures are convex in the mechanism, so over a box the utility is largest at a
 * corner and the rate lies above its tangent plane at the centre.
 */
record TwoSymbolBound(JointDistribution joint, double rate, double utility) {
    private static final double SMALLEST_SIDE = 1.0 / 1024;

    /** Far above the rounding of a few logarithms, and far below any gap that is worth showing. */
    private static final double ROUNDING = 1e-9;

    boolean isProved() {
        return excludes(new double[joint.inputs()], 1);
    }

    private boolean excludes(double[] low, double side) {
        int corners = 1 << low.length;
        double mostUtility = 0;
        for (int corner = 0; corner < corners; corner++) {
            mostUtility =
                    Math.max(mostUtility, figures(shifted(low, corner, side)).utility());
        }
        if (mostUtility < utility - ROUNDING
                || leastRate(shifted(low, corners - 1, side / 2), side) > rate + ROUNDING) {
            return true;
        }
        for (int corner = 0; corner < corners; corner++) {
            if (side <= SMALLEST_SIDE || !excludes(shifted(low, corner, side / 2), side / 2)) {
                return false;
            }
        }
        return true;
    }

    private double leastRate(double[] centre, double side) {
        double[] p = joint.inputMarginal();
        double first = mechanism(centre).marginal(p)[0];
        double least = figures(centre).rate();
        for (int x = 0; x < p.length; x++) {
            least -= side / 2 * p[x] * Math.abs(Math.log(centre[x] / first * (1 - first) / (1 - centre[x])));
        }
        return least;
    }

    private static double[] shifted(double[] low, int corner, double by) {
        double[] point = low.clone();
        for (int x = 0; x < point.length; x++) {
            point[x] += ((corner >> x) & 1) * by;
        }
        return point;
    }

    private Figures figures(double[] firstSymbol) {
        return Figures.of(joint, mechanism(firstSymbol));
    }

    private Mechanism mechanism(double[] firstSymbol) {
        return TwoSymbolRuns.mechanism(TwoSymbolRuns.start(joint, firstSymbol));
    }
}
