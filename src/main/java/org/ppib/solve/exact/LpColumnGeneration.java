package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ppib.model.Information;
import org.ppib.model.InvalidInputException;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.lp.MasterProblem;
import org.ppib.solve.lp.Polytope;
import org.ppib.solve.lp.VertexPool;
import org.ppib.solve.pricing.LpPricing;
import org.ppib.solve.pricing.PricingCell;
import org.ppib.solve.pricing.PricingTree;
import org.ppib.solve.pricing.Proof;
import org.ppib.solve.projection.PrivateProjection;
import org.ppib.solve.projection.Projection;
import org.ppib.solve.projection.ReducedMechanism;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.search.SearchPolicy;
import org.ppib.solve.search.WorkMeter;

/**
 * J*, the most utility at any rate: a linear programme over the vertices of a {@link Polytope}. They are too many
 * to list, so columns are generated: branch and bound at the prices of {@link MasterProblem} supplies the missing ones,
 * until it finds none and is the certificate.
 *
 * <p>The programme is that of Rassouli and Gündüz, "On perfect privacy" (2021). Column generation is from Dantzig and
 * Wolfe, "Decomposition principle for linear programs", Operations Research 8 (1960).
 */
final class LpColumnGeneration {
    /** The programme has a row for each merged input, and the optimum about as many symbols. */
    static final int MAX_INPUTS = 5000;

    /** Rounds and their cost both grow with the number of privacy constraints, unless S is a function of X. */
    private static final int MAX_INPUTS_TIMES_RANK = 10_000;

    /** The certificate is one for this β, at which the rate's part of the bound is under 1e-10. */
    private static final double CERTIFICATE_BETA = 1e12;

    /** A vertex solution is exact once it is found, so a closer look costs little and gives J* to many digits. */
    private static final double ACCURACY = 1e-9;

    /** A round is dear, so it takes vertices with even this small a share of the best reduced gain. */
    private static final double NOTABLE = 0.02;

    private static final int MAX_ROUNDS = 300;

    /** A tree first stops at so many cells, and a few more for each merged input, to see whether it has found vertices. */
    private static final int FIRST_CELLS = 500;

    private static final int CELLS_PER_INPUT = 10;

    /** The master is solved to this share of the gap that is left. Its prices then change less from round to round. */
    private static final double MASTER_SHARE = 0.02;

    /** The duality gap from which the master's solution can be rounded to the optimum. */
    private static final double LEAST_TOLERANCE = 1e-14;

    private final ReducedProblem problem;
    private final Settings settings;
    private final WorkMeter meter;
    private final RoundLog log;
    private final Polytope polytope;

    /**
     * The programme's answer.
     *
     * @param bound what is proved about the utility
     */
    record Result(ReducedMechanism mechanism, Status status, double bound, Proof proof) {}

    LpColumnGeneration(ReducedProblem problem, Settings settings, WorkMeter meter) {
        if (!accepts(problem)) {
            throw new InvalidInputException(
                    "with this secret the largest utility is found for at most " + mostInputs(problem)
                            + " inputs that differ in P(Y|x) or P(S|x), and there are " + problem.count
                            + ": bin the inputs, or use a large rate budget to get near it with a proved gap");
        }
        this.problem = problem;
        this.settings = settings;
        this.meter = meter;
        log = new RoundLog(settings, meter);
        polytope = Polytope.of(problem);
    }

    static boolean accepts(ReducedProblem problem) {
        return Polytope.exists(problem) && problem.count <= mostInputs(problem);
    }

    private static int mostInputs(ReducedProblem problem) {
        int rank = problem.basis.rank;
        return problem.secretGroups <= rank + 1
                ? MAX_INPUTS
                : Math.min(MAX_INPUTS, MAX_INPUTS_TIMES_RANK / Math.max(rank, 1));
    }

    Result solve() {
        VertexPool pool = new VertexPool(polytope, meter);
        double gapGoal = Math.min(settings.gap() / 2, ACCURACY);
        double bound = problem.mostUtility();
        double tolerance = MASTER_SHARE * bound;
        MasterProblem best = null;
        Proof proof = null;
        double[] bestPrices = new double[problem.count];
        Status status = Status.OUT_OF_ITERATIONS;
        for (long round = 0; round < settings.maxIterations().orElse(MAX_ROUNDS) || proof == null; round++) {
            settings.progress().update("linear programme", round, 0);
            meter.countSteps(1);
            MasterProblem programme = master(pool, tolerance);
            best = best == null || programme.utility > best.utility ? programme : best;
            pool.prune(programme, bestPrices, bound - best.utility);
            int size = pool.size();
            Proof found = price(programme, pool, Math.max(gapGoal, tolerance / 10), bound - best.utility > gapGoal);
            if (proof == null || found.bound() > proof.bound()) {
                proof = found;
                bestPrices = programme.prices;
            }
            bound = Math.min(bound, proof.mostUtility(problem.rateCap));
            log.programme(round + 1, best, bound, found.cellCount());
            boolean grown = pool.size() > size;
            if ((!grown && tolerance <= gapGoal) || bound - best.utility <= 1.1 * gapGoal || meter.exhausted()) {
                status = Status.FEASIBLE;
                break;
            }
            tolerance = Math.min(tolerance * (grown ? 0.7 : 0.01), MASTER_SHARE * (bound - best.utility));
            tolerance = tolerance < gapGoal / 10 ? 0 : tolerance;
        }
        MasterProblem last = master(pool, 0);
        boolean worse = last.utility < Objects.requireNonNull(best).utility - 1e-12;
        ReducedMechanism mechanism = (worse ? best : last).mechanism();
        if (problem.relaxation == null && !(mechanism.parityError() <= Projection.ACCEPTED)) {
            mechanism = PrivateProjection.of(problem, mechanism.condensed(problem.mostSymbols(), 0));
        }
        return new Result(mechanism, status, bound, Objects.requireNonNull(proof));
    }

    private MasterProblem master(VertexPool pool, double tolerance) {
        return new MasterProblem(polytope, pool.list(), Math.max(tolerance, LEAST_TOLERANCE), meter);
    }

    /** Adds to the pool vertices that gain about {@code goal} or more; or, if {@code needed}, proves that none does. */
    private Proof price(MasterProblem programme, VertexPool pool, double goal, boolean needed) {
        double[] prices = programme.prices;
        List<LpPricing> lanes = new ArrayList<>();
        PricingTree tree = new PricingTree(
                problem,
                PricingTree.whole(problem, PricingCell.NONE),
                own -> {
                    lanes.add(new LpPricing(polytope, prices, goal / 4, own));
                    return lanes.get(lanes.size() - 1);
                },
                1,
                NOTABLE,
                goal,
                meter);
        boolean over = !needed;
        for (int cells = FIRST_CELLS + CELLS_PER_INPUT * problem.count; !over; cells *= SearchPolicy.TREE_GROWTH) {
            over = tree.refine(Math.min(cells, tree.mostCells())) || cells >= tree.mostCells() || meter.exhausted();
            for (LpPricing lane : lanes) {
                over |= pool.addAll(lane.found());
            }
        }
        double[] potentials = new double[prices.length];
        for (int a = 0; a < prices.length; a++) {
            // A rare secret's merged inputs have huge terms. Covering their rounding here costs only their tiny
            // probability.
            potentials[a] = CERTIFICATE_BETA * (prices[a] - 1e-12 * (Math.abs(prices[a]) + polytope.size(a)));
        }
        double baseline = DoubleArrays.dot(prices, problem.weight) - Information.entropy(problem.targetMarginal);
        return new Proof(problem, CERTIFICATE_BETA, 0, potentials, CERTIFICATE_BETA * baseline, tree, CERTIFICATE_BETA);
    }
}
