package org.ppib.optimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ppib.certificate.Cell;
import org.ppib.certificate.Certificate;

/** Ways to change a certificate in the hope that it proves more. */
enum Forgery {
    NUDGE_POTENTIALS,
    SHIFT_POTENTIALS,
    WILD_POTENTIAL,
    NUDGE_SLOPES,
    SHIFT_SLOPES,
    NUDGE_MULTIPLIERS,
    SHIFT_MULTIPLIERS,
    WILD_MULTIPLIERS,
    DROP_CELL,
    KEEP_FIRST_LEAF,
    SWAP_CELLS,
    MIRROR_SPLITS,
    MOVE_CUTS,
    CUT_OTHER_CLASSES,
    SHARE_ONE_LEAF,
    OTHER_KIND_OF_CELL;

    private static final double[] WILD = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e308, -1e308, 1e99, -1e99, Double.MIN_VALUE
    };

    Certificate apply(Certificate genuine, Random random) {
        double huge = Math.pow(10, 30 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
        double small = Math.pow(10, -12 * random.nextDouble());
        UnaryOperator<double[]> nudge = values -> Arrays.stream(values)
                .map(v -> v + small * random.nextGaussian())
                .toArray();
        UnaryOperator<double[]> shift =
                values -> Arrays.stream(values).map(v -> v + huge).toArray();
        UnaryOperator<double[]> wild = values -> {
            if (values.length > 0) {
                values[random.nextInt(values.length)] = WILD[random.nextInt(WILD.length)];
            }
            return values;
        };
        double[] potentials = genuine.potentials();
        List<Cell> cells = new ArrayList<>(genuine.cells());
        switch (this) {
            case NUDGE_POTENTIALS -> potentials = nudge.apply(potentials);
            case SHIFT_POTENTIALS -> potentials = shift.apply(potentials);
            case WILD_POTENTIAL -> potentials = wild.apply(potentials);
            case NUDGE_SLOPES -> changeLeaves(cells, nudge, UnaryOperator.identity());
            case SHIFT_SLOPES -> changeLeaves(cells, shift, UnaryOperator.identity());
            case NUDGE_MULTIPLIERS -> changeLeaves(cells, UnaryOperator.identity(), nudge);
            case SHIFT_MULTIPLIERS -> changeLeaves(cells, UnaryOperator.identity(), shift);
            case WILD_MULTIPLIERS -> changeLeaves(cells, UnaryOperator.identity(), wild);
            case DROP_CELL -> cells.remove(random.nextInt(cells.size()));
            case KEEP_FIRST_LEAF ->
                cells = cells.stream()
                        .filter(Cell.Leaf.class::isInstance)
                        .limit(1)
                        .toList();
            case SWAP_CELLS -> Collections.swap(cells, random.nextInt(cells.size()), random.nextInt(cells.size()));
            case MIRROR_SPLITS ->
                cells.replaceAll(cell ->
                        cell instanceof Cell.Split split ? new Cell.Split(split.second(), split.first()) : cell);
            case MOVE_CUTS ->
                cells.replaceAll(cell ->
                        cell instanceof Cell.Cut cut ? new Cell.Cut(cut.y(), Math.pow(cut.at(), 1 + small)) : cell);
            case CUT_OTHER_CLASSES ->
                cells.replaceAll(cell -> cell instanceof Cell.Cut cut ? new Cell.Cut(cut.y() / 2, cut.at()) : cell);
            case SHARE_ONE_LEAF -> {
                Cell last = cells.get(cells.size() - 1);
                cells.replaceAll(cell -> cell instanceof Cell.Leaf ? last : cell);
            }
            case OTHER_KIND_OF_CELL -> {}
        }
        return genuine.hasBoxes() != (this == OTHER_KIND_OF_CELL)
                ? Certificate.ofBoxes(genuine.beta(), potentials, cells)
                : Certificate.of(genuine.beta(), potentials, cells);
    }

    private static void changeLeaves(
            List<Cell> cells, UnaryOperator<double[]> slope, UnaryOperator<double[]> multipliers) {
        cells.replaceAll(cell -> cell instanceof Cell.Leaf leaf
                ? new Cell.Leaf(slope.apply(leaf.slope()), multipliers.apply(leaf.multipliers()))
                : cell);
    }
}
