package org.ppib.solve.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Information;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.lp.Polytope;
import org.ppib.solve.projection.FeasiblePoint;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.SymbolDual;
import org.ppib.solve.projection.SymbolParameters;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * The pricing step of {@code ColumnGeneration}: finds columns that would lower the objective, and bounds the global
 * optimum on the way.
 *
 * <p>A symbol with prediction r has the reduced gain h(r) = min_ν ln Σ_x exp(a_x + β T_x·ln r + ν·G_x), where a is the
 * dual vector of the current point. {@link PricingTree} maximises h globally, and hill climbing does so locally.
 */
public final class Pricing {
    /** Symbols with less than this share of the best reduced gain wait for a later round. */
    private static final double NOTABLE = 0.1;

    /** The tree first stops here to try climbing, which is far cheaper when there are many classes. */
    private static final int FIRST_CELLS = 4000;

    private static final int FIRST_BOXES = 300;

    /** Where the secants err by more than this in a logit, a relaxation starts from that of the linear programme. */
    private static final double NEARLY_LINEAR = 3;

    /** A new symbol's weight is divided by e to its reduced gain, which must not underflow. */
    private static final double MOST_GAIN = 500;

    private static final double NEGLIGIBLE = 1e-9;
    private static final int CLIMBS = 32;
    private static final int CLIMB_STEPS = 30;

    private final ReducedProblem problem;
    private final FeasiblePoint point;
    private final double[] potentials;
    private final double gapGoal;
    private final WorkMeter meter;
    private final SymbolDual dual;
    private final double baseline;
    private final double price;
    private final PricingTree tree;
    private final List<SymbolParameters> found = new ArrayList<>();
    private final List<Double> reducedGains = new ArrayList<>();
    private boolean complete;

    /** Prepares to look for symbols whose reduced gain is about {@code gapGoal} or more. */
    public Pricing(ReducedProblem problem, FeasiblePoint point, double gapGoal, WorkMeter meter) {
        this.problem = problem;
        this.point = point;
        this.gapGoal = gapGoal;
        this.meter = meter;
        potentials = point.projection.potentials();
        price = point.projection.price();
        baseline = -point.beta * Information.entropy(problem.targetMarginal)
                - point.projection.logPartition()
                - discountNegligibleInputs();
        dual = new SymbolDual(problem, price, meter);
        PricingCell whole = PricingTree.whole(problem, point.state.get(0).nu);
        tree = new PricingTree(problem, whole, Bounds::new, point.beta, NOTABLE, gapGoal, meter);
        if (problem.targets == 2) {
            tree.interpolate(atSymbols());
        }
    }

    /** A symbol at hand has its ν already, and its reduced gain is the logarithm of its mass over its weight. */
    private GainInterpolation atSymbols() {
        GainInterpolation known = new GainInterpolation();
        for (int u = 0; u < point.state.size(); u++) {
            SymbolParameters symbol = point.state.get(u);
            known.add(symbol.prediction, Math.log(DoubleArrays.sum(point.symbolTarget[u]) / symbol.weight), symbol.nu);
        }
        return known;
    }

    /** Searches until it finds columns. With {@code fullTree} it goes on, if there are none, to prove so. */
    public void search(boolean fullTree) {
        int cells = tree.root instanceof BoxCell ? FIRST_BOXES : FIRST_CELLS;
        while (true) {
            complete = tree.refine(cells);
            for (PricingCell peak : tree.peaks()) {
                climb(peak.centre, peak.nu, 1);
            }
            if (complete) {
                return;
            }
            climbFromAllOver(cells);
            // A tree may never close, and must leave work for the symbols that it finds.
            double most = Math.min(tree.mostCells(), (cells + meter.left() / tree.cellWork()) / 2);
            if (!fullTree || !found.isEmpty() || 1.1 * cells > most || meter.exhausted() || provedByDataProcessing()) {
                return;
            }
            cells = (int) Math.min(SearchPolicy.TREE_GROWTH * cells, most);
        }
    }

    private boolean provedByDataProcessing() {
        return baseline - (1 - point.beta) * problem.mostUtility() <= gapGoal;
    }

    /**
     * A symbol of its own for a negligible merged input would be too light to make private. Lowering its potential
     * instead rules the symbol out, and costs the bound only its probability times the change, which is returned.
     */
    private double discountNegligibleInputs() {
        int count = 0;
        for (double weight : problem.weight) {
            count += weight < NEGLIGIBLE ? 1 : 0;
        }
        double cost = 0;
        for (int a = 0; a < problem.count; a++) {
            if (problem.weight[a] < NEGLIGIBLE) {
                double change = Math.min(gapGoal / 20 / count / problem.weight[a], 100 * point.beta);
                potentials[a] -= change;
                cost += problem.weight[a] * change;
            }
        }
        return cost;
    }

    private void climbFromAllOver(long seed) {
        SplittableRandom random = new SplittableRandom(seed + meter.steps());
        for (PricingCell cell : tree.unsettled(CLIMBS)) {
            climb(cell.centre, cell.nu, CLIMB_STEPS);
        }
        for (int i = 0; i < CLIMBS; i++) {
            SymbolParameters parent = point.state.get(random.nextInt(point.state.size()));
            double[] input = problem.targetOf(random.nextInt(problem.count));
            climb(DoubleArrays.between(parent.prediction, input, random.nextDouble(0.2, 1)), parent.nu, CLIMB_STEPS);
        }
    }

    private final class Bounds implements PricingTree.CellBound {
        private final WorkMeter own;
        private final SymbolDual atCentre;
        private @Nullable BoxDual onBox;
        private @Nullable LpPricing linear;

        Bounds(WorkMeter own) {
            this.own = own;
            atCentre = new SymbolDual(problem, price, own);
        }

        @Override
        public void price(PricingCell cell, double[] slope, double enough, double slack) {
            atCentre.start(potentials, DoubleArrays.scaled(-point.beta, slope), cell.nu);
            atCentre.minimise(enough, 0.05 * Math.max(slack, gapGoal));
            // What looks like a minimum may be the edge of a flat of small slope, so a find is confirmed in full.
            cell.attained = atCentre.value > 2 * slack && atCentre.minimise(enough, 0);
            cell.reducedGain = atCentre.value;
            cell.nu = atCentre.point.clone();
        }

        @Override
        public void relax(BoxCell box, double enough) {
            if (onBox == null) {
                onBox = new BoxDual(problem, potentials, point.beta, price, own);
            }
            if (point.beta * box.radius() > NEARLY_LINEAR && problem.relaxation == null) {
                if (linear == null) {
                    double[] prices = DoubleArrays.scaled(1 / point.beta, potentials);
                    linear = new LpPricing(Polytope.of(problem), prices, Double.POSITIVE_INFINITY, own);
                }
                double[] slope = box.secants();
                linear.bestSlope(box, slope, (enough - Math.log(problem.count)) / point.beta);
                onBox.relax(box, slope, DoubleArrays.scaled(point.beta, linear.nu()), enough);
            } else {
                onBox.relax(box, box.inheritedSlope(), box.nu, enough);
            }
        }
    }

    /** Climbs by the plain step r ← Tw, which never lowers the reduced gain. */
    private void climb(double[] prediction, double[] firstNu, int steps) {
        SymbolParameters symbol = new SymbolParameters(1, prediction, firstNu);
        double reducedGain = Double.NEGATIVE_INFINITY;
        for (int step = 0; !meter.exhausted(); step++) {
            dual.start(potentials, symbol.coefficients(point.beta), symbol.nu);
            dual.minimise(Double.NEGATIVE_INFINITY, gapGoal / 400);
            double gain = dual.value - reducedGain;
            reducedGain = dual.value;
            if (step == steps || gain < 0.01 * Math.abs(reducedGain)) {
                // As for a cell, what looks like a minimum may be the edge of a long flat.
                dual.minimise(gapGoal / 2, 0);
                symbol = dual.value > MOST_GAIN ? tempered(symbol) : symbol;
                keep(symbol.withNu(dual.point.clone()), dual.value, dual.posterior());
                return;
            }
            double[] inputs = dual.posterior();
            double[] next = new double[problem.targets];
            for (int a = 0; a < problem.count; a++) {
                for (int y = 0; y < next.length; y++) {
                    next[y] += inputs[a] * problem.target[a * next.length + y];
                }
            }
            symbol = new SymbolParameters(1, next, dual.point.clone());
        }
    }

    /** Moves a symbol towards the nearest one at hand until its gain is one that a weight can offset, and prices it. */
    private SymbolParameters tempered(SymbolParameters symbol) {
        SymbolParameters near = point.state.get(0);
        for (SymbolParameters other : point.state) {
            near = symbol.distance(other.prediction) < symbol.distance(near.prediction) ? other : near;
        }
        SymbolParameters far = symbol;
        SymbolParameters middle = symbol;
        for (int i = 0; i < CLIMB_STEPS && (dual.value > MOST_GAIN || dual.value < MOST_GAIN / 2); i++) {
            far = dual.value > MOST_GAIN ? middle : far;
            near = dual.value > MOST_GAIN ? near : middle;
            middle = new SymbolParameters(
                    1, DoubleArrays.between(near.prediction, far.prediction, 0.5), dual.point.clone());
            dual.start(potentials, middle.coefficients(point.beta), middle.nu);
            dual.minimise(Double.NEGATIVE_INFINITY, 0);
        }
        return middle;
    }

    private void keep(SymbolParameters symbol, double reducedGain, double[] inputs) {
        if (!(reducedGain > gapGoal / 2)) {
            return;
        }
        for (SymbolParameters other : found) {
            if (point.beta * other.distance(symbol.prediction) < Math.min(reducedGain, 1)) {
                return;
            }
        }
        // Newton's step in the new weight alone, whose curvature is Σ w²/p, held back so that the others can adapt.
        double curvature = 0;
        for (int a = 0; a < problem.count; a++) {
            curvature += inputs[a] * inputs[a] / problem.weight[a];
        }
        double mass = Math.max(0.5 * Math.min(reducedGain, 1) / curvature, point.barrier / 10);
        int place = 0;
        while (place < reducedGains.size() && reducedGains.get(place) >= reducedGain) {
            place++;
        }
        found.add(place, symbol.withWeight(mass * Math.exp(-Math.min(reducedGain, MOST_GAIN))));
        reducedGains.add(place, reducedGain);
    }

    /** Returns up to this many of the symbols found, best first. */
    public List<SymbolParameters> best(int count) {
        return found.subList(0, Math.min(Math.max(count, 0), found.size()));
    }

    public double bestReducedGain() {
        return reducedGains.isEmpty() ? 0 : reducedGains.get(0);
    }

    /** Returns whether every cell was settled. */
    public boolean complete() {
        return complete;
    }

    public Proof proof() {
        return new Proof(problem, point.beta, price, potentials, baseline, tree, 1);
    }
}
