package org.ppib.solve.pricing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * Branch and bound over the predictions P(Y|u), for one dual vector a. It proves that no column has a reduced gain above
 * the gap goal, or finds the cells where one has.
 *
 * <p>The <em>reduced gain</em> of a symbol is its reduced cost with the sign changed: how fast giving it weight lowers
 * the objective. The largest one bounds the distance to the global optimum.
 *
 * <p>Branch and bound is from Land and Doig, "An automatic method of solving discrete programming problems",
 * Econometrica 28 (1960).
 */
public final class PricingTree {
    private static final int MAX_FINDS_COMPARED = 3000;

    /** Cells are split in batches of this share of the tree, which changes their order little, and of at most so many. */
    private static final int BATCH_DIVISOR = 16;

    private static final int MAX_BATCH = 512;

    /** The cells of each depth that {@link #estimateCells} follows. */
    private static final int SAMPLE = 300;

    final PricingCell root;

    private final ReducedProblem problem;
    private final Function<WorkMeter, CellBound> cellBounds;
    private final double beta;
    private final double notable;
    private final double gapGoal;
    private final WorkMeter meter;
    private final List<Lane> lanes = new ArrayList<>();
    private final PriorityQueue<PricingCell> open = new PriorityQueue<>();
    private final List<PricingCell> finds = new ArrayList<>();
    private double threshold;
    private double closedBound = Double.NEGATIVE_INFINITY;
    private int cells;
    private double spent;

    /** Bounds reduced gains. One thread uses one. */
    public interface CellBound {
        /**
         * Sets the reduced gain at the cell's centre r, given −ln r, and its ν, starting from the ν that it has. It may
         * stop once the reduced gain is at most {@code enough}, or is known to a small part of {@code slack}.
         */
        void price(PricingCell cell, double[] slope, double enough, double slack);

        /** Solves a box's relaxation, and hands it the answer. It may stop once the bound is at most {@code enough}. */
        void relax(BoxCell box, double enough);
    }

    /** Bounds a fixed share of each batch, so that no result depends on which thread runs it. */
    private record Lane(CellBound cellBound, WorkMeter meter) {}

    /**
     * Bounds the root. Once something is found, cells that cannot hold the share {@code notable} of its reduced gain are
     * left unrefined.
     */
    public PricingTree(
            ReducedProblem problem,
            PricingCell root,
            Function<WorkMeter, CellBound> cellBounds,
            double beta,
            double notable,
            double gapGoal,
            WorkMeter meter) {
        this.problem = problem;
        this.root = root;
        this.cellBounds = cellBounds;
        this.beta = beta;
        this.notable = notable;
        this.gapGoal = gapGoal;
        this.meter = meter;
        threshold = gapGoal;
        grow(List.of(root));
    }

    /** Returns a cell that holds every prediction. With two classes a box is a simplex, and the simplex is cheaper. */
    public static PricingCell whole(ReducedProblem problem, double[] firstNu) {
        return problem.targets > 2 ? BoxCell.whole(problem, firstNu) : SimplexCell.whole(problem.targets, firstNu);
    }

    /** Starts a tree of simplices for the same dual vector, which is to prove this bound. */
    PricingTree ofSimplices(double bound, WorkMeter newMeter) {
        PricingCell simplex = SimplexCell.whole(problem.targets, new double[problem.basis.rank]);
        return new PricingTree(problem, simplex, cellBounds, beta, 0, bound, newMeter);
    }

    /** Returns the most cells that this tree may have. */
    public int mostCells() {
        return SearchPolicy.mostCells(problem.targets, problem.basis.rank, root instanceof BoxCell);
    }

    /** Refines the worst cells until all are settled, and returns true; or until there are too many. */
    public boolean refine(int maxCells) {
        while (unsettled()) {
            if (cells >= maxCells || meter.exhausted()) {
                return false;
            }
            int size = Math.min(Math.min(cells / BATCH_DIVISOR, MAX_BATCH), maxCells - cells);
            List<PricingCell> batch = new ArrayList<>();
            do {
                PricingCell worst = open.remove();
                PricingCell.Halves halves = worst.halve();
                worst.halves = halves;
                if (halves == null) {
                    closedBound = Math.max(closedBound, worst.bound);
                } else {
                    batch.addAll(halves.both());
                }
            } while (batch.size() < size && unsettled());
            grow(batch);
        }
        return true;
    }

    private boolean unsettled() {
        return !open.isEmpty() && open.element().bound > threshold;
    }

    private void grow(List<PricingCell> batch) {
        assess(batch);
        for (PricingCell cell : batch) {
            // A cell too small to hide anything is not split for ever because its ν will not converge.
            boolean found = cell.reducedGain > wanted()
                    && cell.bound - cell.reducedGain <= (cell.attained ? 0.4 : 1e-3) * cell.reducedGain;
            if (found) {
                finds.add(cell);
                threshold = Math.max(threshold, notable * cell.reducedGain);
            }
            if (found || cell.bound <= threshold) {
                closedBound = Math.max(closedBound, cell.bound);
            } else {
                open.add(cell);
            }
        }
    }

    /** Returns the least reduced gain of a find. A find's bound is then above the goal, or nearly. */
    private double wanted() {
        return notable > 0 ? 0.7 * gapGoal : gapGoal;
    }

    private void assess(List<PricingCell> batch) {
        double work = batch.size() * spent / Math.max(cells, 1);
        int count = Math.min(WorkMeter.lanes(work), batch.size());
        while (lanes.size() < count) {
            WorkMeter own = WorkMeter.unlimited();
            lanes.add(new Lane(cellBounds.apply(own), own));
        }
        meter.run(count, work, lane -> {
            for (int i = batch.size() * lane / count; i < batch.size() * (lane + 1) / count; i++) {
                batch.get(i).assess(lanes.get(lane).cellBound, beta, threshold, Math.max(wanted(), threshold / 2));
            }
        });
        double before = meter.spent();
        for (int lane = 0; lane < count; lane++) {
            meter.collect(lanes.get(lane).meter);
        }
        meter.spend(batch.size() * (400 + 150.0 * problem.targets));
        spent += meter.spent() - before;
        for (PricingCell cell : batch) {
            cell.serial = cells++;
        }
    }

    /**
     * Estimates how many cells this tree of simplices would need, by following a sample of those at each depth. It
     * stops once that is more than {@code tooMany}. The tree is of no use afterwards.
     *
     * <p>As in Knuth, "Estimating the efficiency of backtrack programs", Mathematics of Computation 29 (1975).
     */
    double estimateCells(double tooMany) {
        SplittableRandom random = new SplittableRandom(0);
        List<PricingCell> level = new ArrayList<>(open);
        double weight = 1;
        double estimate = 1;
        while (!level.isEmpty() && estimate <= tooMany) {
            List<PricingCell> next = new ArrayList<>();
            double stride = Math.max(1, (double) level.size() / SAMPLE);
            weight *= stride;
            // Evenly spaced in the order of the bounds, so that deep and shallow subtrees both have their share.
            Collections.sort(level);
            for (double place = random.nextDouble(stride); place < level.size(); place += stride) {
                PricingCell.Halves halves = level.get((int) place).halve();
                if (halves == null || meter.exhausted()) {
                    return Double.POSITIVE_INFINITY;
                }
                next.addAll(halves.both());
            }
            assess(next);
            estimate += weight * next.size();
            next.removeIf(cell -> cell.bound <= threshold);
            level = next;
        }
        return estimate;
    }

    /** Returns the mean work of a cell so far. */
    double cellWork() {
        return spent / cells;
    }

    /** Returns how many cells were bounded. */
    int cellCount() {
        return cells;
    }

    /** Returns the proved bound on the reduced gain of any symbol. */
    double bound() {
        return open.isEmpty() ? closedBound : Math.max(closedBound, open.element().bound);
    }

    /** Returns the cells that hold a column to add, one from each cluster, best first. */
    List<PricingCell> peaks() {
        List<PricingCell> sorted = new ArrayList<>(finds);
        sorted.sort(PricingCell.BY_REDUCED_GAIN);
        List<PricingCell> peaks = new ArrayList<>();
        double[] reaches = new double[Math.min(sorted.size(), MAX_FINDS_COMPARED)];
        for (int i = 0; i < reaches.length; i++) {
            PricingCell cell = sorted.get(i);
            reaches[i] = Math.sqrt(cell.radius());
            boolean overshadowed = cell.reducedGain < notable * sorted.get(0).reducedGain;
            for (int j = 0; j < i && !overshadowed; j++) {
                // The distance is about twice the divergence, so cells that touch are well within this.
                double reach = reaches[i] + reaches[j];
                overshadowed = SymbolParameters.distance(cell.centre, sorted.get(j).centre) < 4 * reach * reach;
            }
            if (!overshadowed) {
                peaks.add(cell);
            }
        }
        return peaks;
    }

    /** Returns up to this many of the unsettled cells, spread from the worst to the best. */
    List<PricingCell> unsettled(int count) {
        List<PricingCell> sorted = new ArrayList<>(open);
        Collections.sort(sorted);
        List<PricingCell> sample = new ArrayList<>();
        int size = Math.min(count, sorted.size());
        for (int i = 0; i < size; i++) {
            sample.add(sorted.get(i * (sorted.size() / size)));
        }
        return sample;
    }

    double goal() {
        return gapGoal;
    }

    /** Returns the largest reduced gain that was found to be attained, or 0. */
    double bestReducedGain() {
        double best = 0;
        for (PricingCell cell : finds) {
            best = Math.max(best, cell.attained ? cell.reducedGain : 0);
        }
        return best;
    }
}
