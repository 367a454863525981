package org.ppib.certificate;

import java.util.List;

/** The set of distributions of Y that one node of a certificate's tree stands for. */
interface Region {
    /** Returns the two children, which together cover this region, or throws if the node is not a split of it. */
    List<Region> children(Cell split);

    /**
     * Returns an m with H(t) ≥ g·t + m on this region, or +∞ if it is empty. The caller has raised each g by the
     * relative allowance, which pays for the rounding of its terms.
     */
    double offset(double[] slope);
}
