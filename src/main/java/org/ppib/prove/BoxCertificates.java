package org.ppib.prove;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.ppib.certificate.Cell;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.StatedResult;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Progress;
import org.ppib.solve.Settings;
import org.ppib.solve.Solver;

/** Finds a proof by boxes for a result, since that is the only kind that the proved checker reads. */
final class BoxCertificates {
    /** Two searches each within the gap must together stay within twice the gap, with room for rounding. */
    private static final double SHARE_OF_GAP = 0.9;

    private BoxCertificates() {}

    /** For a distribution without letters of probability zero, and a result whose own proof leaves this gap. */
    static Certificate of(JointDistribution joint, StatedResult claim, double provedGap, Progress progress) {
        Settings defaults = Settings.defaults();
        Optional<Certificate> own = Optional.ofNullable(claim.certificate());
        Optional<Certificate> boxes = own.flatMap(certificate -> converted(certificate, joint.targets()));
        if (boxes.isEmpty() && (own.isPresent() || provedGap > defaults.gap())) {
            Settings settings = defaults.withPrivacy(claim.privacy())
                    .withBoxProof()
                    .withGap(SHARE_OF_GAP * claim.optimalWithin().orElse(defaults.gap()))
                    .withProgress(progress);
            boxes = Solver.solve(joint, claim.goal(), settings)
                    .certificate()
                    .flatMap(certificate -> converted(certificate, joint.targets()));
        }
        return boxes.orElseGet(() -> withoutTree(joint));
    }

    /** Returns one for a result that rests on data processing alone. */
    static Certificate withoutTree(JointDistribution joint) {
        Cell flat = new Cell.Leaf(new double[joint.targets()], new double[0]);
        return Certificate.ofBoxes(1, new double[joint.inputs()], List.of(flat));
    }

    static Optional<Certificate> converted(Certificate certificate, int classes) {
        if (certificate.hasBoxes()) {
            return Optional.of(certificate);
        }
        List<Cell> cells = certificate.cells();
        if (classes == 2) {
            cells = intervals(cells.iterator(), 1, 0);
        } else if (cells.size() > 1) {
            return Optional.empty();
        }
        return Optional.of(Certificate.ofBoxes(certificate.beta(), certificate.potentials(), cells)
                .withPrice(certificate.price()));
    }

    /** With two classes a simplex is an interval of P(Y = 0), between its values at the two corners. */
    private static List<Cell> intervals(Iterator<Cell> tree, double first, double second) {
        Cell cell = tree.next();
        if (cell instanceof Cell.Leaf leaf) {
            // A constant added to g changes no bound. This one levels the first class, so that the box loses nothing.
            double[] slope = leaf.slope();
            double secant = (BoxProof.term(first) - BoxProof.term(second)) / (first - second);
            return List.of(new Cell.Leaf(new double[] {secant, secant + (slope[1] - slope[0])}, leaf.multipliers()));
        }
        double middle = (first + second) / 2;
        boolean keepsFirst = ((Cell.Split) cell).first() == 0;
        List<Cell> one = keepsFirst ? intervals(tree, first, middle) : intervals(tree, middle, second);
        List<Cell> other = keepsFirst ? intervals(tree, middle, second) : intervals(tree, first, middle);
        List<Cell> cells = new ArrayList<>(List.of(new Cell.Cut(0, middle)));
        // The first corner is always the upper end.
        cells.addAll(keepsFirst ? other : one);
        cells.addAll(keepsFirst ? one : other);
        return cells;
    }
}
