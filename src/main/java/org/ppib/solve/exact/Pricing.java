package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ppib.certificate.Certificate;
import org.ppib.model.Information;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.search.WorkMeter;

/**
 * Looks for symbols that a position lacks, and bounds the global optimum on the way.
 *
 * <p>A symbol with posterior r is worth h(r) = min_ν ln Σ_x exp(a_x + β T_x·ln r + ν·G_x), with a from the position.
 */
final class Pricing implements PricingTree.Appraiser {
    /** Symbols worth less than this share of the best one wait for a later round. */
    private static final double NOTABLE = 0.2;

    /** A survey first stops here to try climbing, which is far cheaper when there are many classes. */
    private static final int FIRST_CELLS = 4000;

    private static final double FIRST_WORK = 1e8;
    private static final double NEGLIGIBLE = 1e-9;
    private static final int CLIMBS = 32;
    private static final int CLIMB_STEPS = 30;

    private final ReducedProblem atoms;
    private final FeasiblePoint position;
    private final double[] potentials;
    private final double target;
    private final WorkMeter budget;
    private final SymbolDual tilt;
    private final double baseline;
    private final PricingTree survey;
    private final List<SymbolParameters> found = new ArrayList<>();
    private final List<Double> worths = new ArrayList<>();

    /** Looks for symbols worth about {@code target} or more. Only a thorough look goes on to prove there are none. */
    Pricing(ReducedProblem atoms, FeasiblePoint position, double target, boolean thorough, WorkMeter budget) {
        this.atoms = atoms;
        this.position = position;
        this.target = target;
        this.budget = budget;
        potentials = position.projection.potentials();
        baseline = -position.beta * Information.entropy(atoms.targetMarginal)
                - position.projection.logPartition()
                - discountNegligibleAtoms();
        tilt = new SymbolDual(atoms, budget);
        double before = budget.spent();
        survey = new PricingTree(atoms, this, position.beta, NOTABLE, position.state.get(0).tilt, target, budget);
        double cellWork = budget.spent() - before;
        // With many classes a tree may never close, and must leave work for the symbols that it finds.
        double affordable = atoms.targets <= 3 ? Double.POSITIVE_INFINITY : budget.left() / 2 / cellWork;
        int first = atoms.targets <= 3 ? FIRST_CELLS : (int) Math.min(FIRST_CELLS, 1 + FIRST_WORK / cellWork);
        explore(first, thorough ? (int) Math.min(PricingTree.mostCells(atoms), affordable) : 0);
    }

    /**
     * A symbol of its own for a negligible atom would be too light to make private. Lowering that atom's potential
     * instead rules the symbol out, and costs the bound only the atom's probability times the change, which is returned.
     */
    private double discountNegligibleAtoms() {
        int count = 0;
        for (double weight : atoms.weight) {
            count += weight < NEGLIGIBLE ? 1 : 0;
        }
        double cost = 0;
        for (int a = 0; a < atoms.count; a++) {
            if (atoms.weight[a] < NEGLIGIBLE) {
                double change = Math.min(target / 20 / count / atoms.weight[a], 100 * position.beta);
                potentials[a] -= change;
                cost += atoms.weight[a] * change;
            }
        }
        return cost;
    }

    private void explore(int firstCells, int maxCells) {
        for (int cells = firstCells; ; cells = Math.min(8 * cells, maxCells)) {
            boolean complete = survey.refine(cells);
            for (PricingCell peak : survey.peaks()) {
                climb(peak.centre, peak.tilt, 1);
            }
            if (!complete) {
                climbFromAllOver(cells);
            }
            if (complete || !found.isEmpty() || cells >= maxCells || hopeless(cells, maxCells) || budget.exhausted()) {
                return;
            }
        }
    }

    /** Whether even the largest tree would barely beat the bound that data processing gives for nothing. */
    private boolean hopeless(int cells, int maxCells) {
        double freeGap = baseline - (1 - position.beta) * atoms.mostUtility();
        double shrinkage = Math.pow((double) cells / maxCells, 2.0 / (atoms.targets - 1));
        return atoms.targets > 3 && survey.bound() * shrinkage > freeGap / 2;
    }

    private void climbFromAllOver(long seed) {
        SplittableRandom random = new SplittableRandom(seed + budget.steps());
        for (PricingCell region : survey.unsettled(CLIMBS)) {
            climb(region.centre, region.tilt, CLIMB_STEPS);
        }
        for (int i = 0; i < CLIMBS; i++) {
            SymbolParameters parent = position.state.get(random.nextInt(position.state.size()));
            double[] input = atoms.targetOf(random.nextInt(atoms.count));
            climb(DoubleArrays.between(parent.posterior, input, random.nextDouble(0.2, 1)), parent.tilt, CLIMB_STEPS);
        }
    }

    @Override
    public boolean appraise(PricingCell region, double[] inherited, double enough, double slack) {
        tilt.start(potentials, DoubleArrays.scaled(position.beta, region.logCentre), inherited);
        tilt.minimise(enough, 0.05 * Math.max(slack, target));
        // What looks like a minimum may be the edge of a gentle flat, so a find is confirmed to full accuracy.
        boolean attained = tilt.value > 2 * slack && tilt.minimise(enough, 0);
        region.worth = tilt.value;
        region.tilt = tilt.point.clone();
        return attained;
    }

    /** Climbs by the plain step r ← Tw, which never lowers the worth. */
    private void climb(double[] posterior, double[] firstTilt, int steps) {
        SymbolParameters symbol = new SymbolParameters(1, posterior, firstTilt);
        double worth = Double.NEGATIVE_INFINITY;
        for (int step = 0; !budget.exhausted(); step++) {
            tilt.start(potentials, symbol.coefficients(position.beta), symbol.tilt);
            tilt.minimise(Double.NEGATIVE_INFINITY, target / 400);
            double gain = tilt.value - worth;
            worth = tilt.value;
            double[] inputs = tilt.posterior();
            if (step == steps || gain < 0.01 * Math.abs(worth)) {
                keep(symbol.withTilt(tilt.point.clone()), worth, inputs);
                return;
            }
            double[] next = new double[atoms.targets];
            for (int a = 0; a < atoms.count; a++) {
                for (int y = 0; y < next.length; y++) {
                    next[y] += inputs[a] * atoms.target[a * next.length + y];
                }
            }
            symbol = new SymbolParameters(1, next, tilt.point.clone());
        }
    }

    private void keep(SymbolParameters symbol, double worth, double[] inputs) {
        if (!(worth > target / 2)) {
            return;
        }
        for (SymbolParameters other : found) {
            if (position.beta * other.distance(symbol.posterior) < Math.min(worth, 1)) {
                return;
            }
        }
        // Newton's step in the new weight alone, whose curvature is Σ w²/p, held back so that the others can adapt.
        double curvature = 0;
        for (int a = 0; a < atoms.count; a++) {
            curvature += inputs[a] * inputs[a] / atoms.weight[a];
        }
        double mass = Math.max(0.5 * Math.min(worth, 1) / curvature, position.barrier / 10);
        int place = 0;
        while (place < worths.size() && worths.get(place) >= worth) {
            place++;
        }
        found.add(place, symbol.withWeight(mass * Math.exp(-Math.min(worth, 500))));
        worths.add(place, worth);
    }

    /** Returns up to this many of the symbols found, best first. */
    List<SymbolParameters> best(int count) {
        return found.subList(0, Math.min(Math.max(count, 0), found.size()));
    }

    double bestWorth() {
        return worths.isEmpty() ? 0 : worths.get(0);
    }

    /** Returns the lower bound on the objective that {@link #certificate} proves. */
    double bound() {
        return baseline - survey.bound();
    }

    Certificate certificate() {
        return Certificate.of(position.beta, atoms.toInputPotentials(potentials), survey.cells(1));
    }
}
