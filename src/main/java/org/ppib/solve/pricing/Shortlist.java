package org.ppib.solve.pricing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ppib.solve.lp.RevisedSimplex;

/**
 * The unknowns, most of them merged inputs, that can enter the best vertex near one slope. A reduced cost is linear in the slope and the dual
 * solution, so one that was below −margin there stays negative until those have moved by as much. A small cell thus
 * looks at a few inputs, and its bound still holds for all.
 *
 * <p>This is safe screening, as in El Ghaoui, Viallon and Rabbani, "Safe feature elimination in sparse supervised
 * learning", Pacific Journal of Optimization 8 (2012).
 */
final class Shortlist {
    /** In rising order. */
    final int[] inputs;

    /** Says why the others are left out, or is null if none is. */
    private final @Nullable Screen screen;

    private record Screen(Shortlist wider, Anchor anchor, double margin) {}

    /** A slope, and the simplex method's scaled dual solution for it. */
    static final class Anchor {
        private final double[] slope;
        private final double[] dual;

        Anchor(double[] slope, double[] dual) {
            this.slope = slope;
            this.dual = dual;
        }

        /** Returns a bound on how far any scaled reduced cost rises from here to there. */
        double riseTo(Anchor there) {
            double fall = Double.NEGATIVE_INFINITY;
            for (int y = 0; y < slope.length; y++) {
                fall = Math.max(fall, slope[y] - there.slope[y]);
            }
            // P(Y|x) is a distribution, no size is under one, and no entry of a scaled column is above one.
            double rise = Math.max(0, fall + dual[0] - there.dual[0]);
            for (int j = 1; j < dual.length; j++) {
                rise += Math.abs(there.dual[j] - dual[j]);
            }
            return rise;
        }
    }

    private Shortlist(int[] inputs, @Nullable Screen screen) {
        this.inputs = inputs;
        this.screen = screen;
    }

    static Shortlist of(int[] allInputs) {
        return new Shortlist(allInputs, null);
    }

    /** Returns this list if no input that it leaves out can gain at the anchor, and otherwise a wider one that is so. */
    Shortlist safeAt(Anchor anchor) {
        if (screen == null) {
            return this;
        }
        Shortlist wider = screen.wider.safeAt(anchor);
        return wider.inputs.length == screen.wider.inputs.length && screen.anchor.riseTo(anchor) < screen.margin
                ? this
                : wider;
    }

    /**
     * Returns the list without the inputs that are further than the margin from entering, if that halves it.
     *
     * @param simplex at the best vertex of this list for the anchor's slope
     */
    Shortlist narrowed(RevisedSimplex simplex, Anchor anchor, double margin) {
        int[] kept = new int[inputs.length / 2];
        int count = 0;
        for (int input : inputs) {
            if (simplex.lastGain(input) >= -margin * simplex.polytope.size(input) || simplex.isMember(input)) {
                if (count == kept.length) {
                    return this;
                }
                kept[count++] = input;
            }
        }
        return new Shortlist(Arrays.copyOf(kept, count), new Screen(this, anchor, margin));
    }
}
