package org.ppib.solve.projection;

import java.util.Arrays;
import org.ppib.numeric.FaceSystem;

/**
 * Keeps the multipliers of a search admissible under relaxed privacy.
 *
 * <p>With ψ folded into ν the exponent is linear again, as under independence, and ν lies on the boundary of a convex
 * set for each symbol and table: see docs/certificate.md. A search keeps its own value and Hessian. This class moves its
 * point onto that boundary, and gives the directions along it and their curvature.
 *
 * <p>Arrays are indexed like the unknowns less the offset: [symbol * rank + row]. A <em>mean</em> is that of a row's G
 * on a symbol, weighted by the symbol's mass, and so the derivative of the search's value in that multiplier.
 */
public abstract sealed class Multipliers permits LeakageMultipliers, RatioMultipliers {
    /** The multipliers of the last point placed, less the base. */
    public final double[] shift;

    /** The admissible multipliers from which a point is measured. */
    final double[] base;

    final Relaxation relaxation;
    final int offset;
    final int rank;

    /** Block b, which is one table of one symbol, is from {@code blockStart[b]} to just before the next. */
    final int[] blockStart;

    final int blocks;

    /** The relaxation's π and unit, repeated for each symbol. */
    final double[] share;

    final double[] unit;

    Multipliers(Relaxation relaxation, int symbols, int offset) {
        this.relaxation = relaxation;
        this.offset = offset;
        rank = relaxation.unit.length;
        shift = new double[symbols * rank];
        base = new double[shift.length];
        share = new double[shift.length];
        unit = new double[shift.length];
        int tables = relaxation.tableStart.length - 1;
        blocks = symbols * tables;
        blockStart = new int[blocks + 1];
        for (int b = 0; b <= blocks; b++) {
            blockStart[b] = b / tables * rank + relaxation.tableStart[b % tables];
        }
        for (int u = 0; u < symbols; u++) {
            System.arraycopy(relaxation.share, 0, share, u * rank, rank);
            System.arraycopy(relaxation.unit, 0, unit, u * rank, rank);
        }
    }

    /** Takes as the base admissible multipliers near these, which are indexed [symbol][row]. */
    abstract void rebase(double[][] nu, double price);

    /** Returns one symbol's multipliers with ψ added. */
    double[] withRelaxationTerm(double[] nu, double price) {
        rebase(new double[][] {nu}, price);
        return base;
    }

    /** Moves the base to the last point placed, which is zero from then on. */
    abstract void fold();

    /** Moves the starting point of a search for one symbol alone onto the boundary. */
    public final void admit(double[] point) {
        rebase(new double[][] {Arrays.copyOfRange(point, offset, offset + rank)}, price());
        System.arraycopy(base, 0, point, offset, rank);
        rebase(new double[][] {new double[rank]}, price());
    }

    /** Sets {@link #shift} for a point. It may remove rounding errors from the point. */
    public abstract void place(double[] point);

    /** Chooses the multipliers that the next step may move. Without {@code widen}, none that is zero. */
    public abstract void chooseFace(double[] means, boolean widen);

    /** Sets the gradient along the boundary. */
    public abstract void setGradient(double[] means, double[] gradient);

    /** Gives a Newton system its directions, and adds the boundary's curvature to the upper triangle of a Hessian. */
    public abstract void describe(double[] means, double[][] hessian, FaceSystem system);

    /** Turns a first-order change of the last point placed into a symbol's new multipliers. */
    abstract double[] predicted(int symbol, double[] moves);

    /** Returns α at the last point placed. */
    double price() {
        return 0;
    }

    /** Adds the directions in a block that keep normal·ν as it is, each against the entry with the largest normal. */
    final int addTangents(int block, double[] normal, boolean[] moves, FaceSystem system) {
        int pivot = -1;
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            pivot = moves[i] && (pivot < 0 || normal[i] > normal[pivot]) ? i : pivot;
        }
        for (int i = blockStart[block]; i < blockStart[block + 1]; i++) {
            if (moves[i] && i != pivot) {
                system.addDirection(offset + i, offset + pivot, -normal[i] / normal[pivot]);
            }
        }
        return pivot;
    }
}
