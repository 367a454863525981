package org.ppib.solve.pricing;

import java.util.ArrayList;
import java.util.List;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.projection.SymbolParameters;

/**
 * With two classes, the reduced gain and its ν are functions of one number. This interpolates both from the symbols at
 * hand and the cells priced so far. A good ν closes a cell in one pass over X, and a cell that is not expected to close
 * is split with no pass at all. No bound rests on an interpolation.
 */
final class GainInterpolation {
    /** A gain is trusted if the distance between the samples around it is at most this many radii of its cell. */
    private static final double TRUSTED = 100;

    /** A third sample nearer than this share of the span of the other two would magnify their errors. */
    private static final double APART = 0.4;

    /** In the order of the first class's probability. */
    private final List<Sample> samples = new ArrayList<>();

    private static final class Sample {
        final double[] prediction;
        final double reducedGain;
        final double[] nu;

        Sample(double[] prediction, double reducedGain, double[] nu) {
            this.prediction = prediction;
            this.reducedGain = reducedGain;
            this.nu = nu;
        }

        double place() {
            return prediction[0];
        }
    }

    void add(double[] prediction, double reducedGain, double[] nu) {
        int next = firstFrom(prediction[0]);
        if (Double.isFinite(reducedGain)
                && (next == samples.size() || samples.get(next).place() > prediction[0])) {
            samples.add(next, new Sample(prediction, reducedGain, nu));
        }
    }

    /** Sets the ν from which to price a cell, and returns its reduced gain; or NaN if the samples are too far apart. */
    double estimate(PricingCell cell, double radius) {
        double place = cell.centre[0];
        int next = firstFrom(place);
        if (next == 0 || next == samples.size()) {
            if (!samples.isEmpty()) {
                cell.nu = samples.get(Math.max(next - 1, 0)).nu;
            }
            return Double.NaN;
        }
        Sample below = samples.get(next - 1);
        Sample above = samples.get(next);
        double width = above.place() - below.place();
        double share = (place - below.place()) / width;
        double[] nu = DoubleArrays.between(below.nu, above.nu, share);
        double gain = (1 - share) * below.reducedGain + share * above.reducedGain;

        // A third sample bends the line into a parabola.
        int left = firstFrom(below.place() - APART * width) - 1;
        int right = firstFrom(above.place() + APART * width);
        if (left >= 0 || right < samples.size()) {
            boolean leftNearer = right == samples.size()
                    || (left >= 0
                            && place - samples.get(left).place()
                                    < samples.get(right).place() - place);
            Sample third = samples.get(leftNearer ? left : right);
            double far = (third.place() - below.place()) / width;
            double bend = share * (1 - share) / (far * (1 - far));
            gain += bend * (third.reducedGain - (1 - far) * below.reducedGain - far * above.reducedGain);
            for (int j = 0; j < nu.length; j++) {
                nu[j] += bend * (third.nu[j] - (1 - far) * below.nu[j] - far * above.nu[j]);
            }
        }
        cell.nu = nu;
        return SymbolParameters.distance(below.prediction, above.prediction) <= TRUSTED * radius ? gain : Double.NaN;
    }

    /** Returns the index of the first sample that is not below this place. */
    private int firstFrom(double place) {
        int low = 0;
        int high = samples.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (samples.get(middle).place() < place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
