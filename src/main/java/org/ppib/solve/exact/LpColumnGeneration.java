package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ppib.certificate.Certificate;
import org.ppib.model.Information;
import org.ppib.model.InvalidInputException;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.Termination;
import org.ppib.solve.search.WorkMeter;

/**
 * J*, the most utility at any rate: a linear programme over the vertices of the private posteriors. They are too many
 * to list, so columns are generated: branch and bound at the prices of {@link LpMaster} supplies the missing ones,
 * until it finds none and is the certificate.
 *
 * <p>The programme is that of Rassouli and Gündüz, "On perfect privacy" (2021). Column generation is from Dantzig and
 * Wolfe, "Decomposition principle for linear programs", Operations Research 8 (1960).
 */
final class LpColumnGeneration {
    /** The programme has a row for each merged input, and the optimum about as many symbols. */
    static final int MAX_INPUTS = 1000;

    /** Rounds and their cost both grow with the number of privacy constraints, unless S is a function of X. */
    private static final int MAX_INPUTS_TIMES_RANK = 1500;

    /** The certificate is one for this β, at which the rate's part of the bound is under 1e-10. */
    private static final double CERTIFICATE_BETA = 1e12;

    /** A vertex solution is exact once it is found, so a closer look costs little and gives J* to many digits. */
    private static final double ACCURACY = 1e-9;

    /** A round is dear, so it takes vertices with even this small a share of the best reduced gain. */
    private static final double NOTABLE = 0.02;

    private static final int MAX_ROUNDS = 300;
    private static final int FIRST_CELLS = 20_000;

    private final ReducedProblem problem;
    private final SearchSettings settings;
    private final WorkMeter meter;
    private final RoundLog log;

    /**
     * The programme's answer.
     *
     * @param bound what the certificate proves about the utility
     */
    record Result(ReducedMechanism mechanism, Termination status, double bound, Certificate certificate) {}

    LpColumnGeneration(ReducedProblem problem, SearchSettings settings, WorkMeter meter) {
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
    }

    static boolean accepts(ReducedProblem problem) {
        return problem.count <= mostInputs(problem);
    }

    private static int mostInputs(ReducedProblem problem) {
        int rank = problem.basis.rank;
        return problem.secretGroups <= rank + 1
                ? MAX_INPUTS
                : Math.min(MAX_INPUTS, MAX_INPUTS_TIMES_RANK / Math.max(rank, 1));
    }

    Result solve() {
        LpPricingSimplex simplex = LpPricingSimplex.atFirstVertex(problem, meter);
        Set<LpColumn> pool = decomposition(simplex);
        double gapGoal = Math.min(settings.gap() / 2, ACCURACY);
        ReducedMechanism mechanism = ReducedMechanism.constant(problem);
        double[] prices = new double[problem.count];
        double bound = Double.POSITIVE_INFINITY;
        Certificate certificate = null;
        Termination status = Termination.OUT_OF_ITERATIONS;
        for (long round = 0; round < settings.maxIterations().orElse(MAX_ROUNDS) || certificate == null; round++) {
            settings.progress().update("linear programme", round, 0);
            meter.countSteps(1);
            LpMaster programme = LpMaster.solve(problem, new ArrayList<>(pool), meter);
            if (programme != null) {
                mechanism = programme.mechanism();
                prices = programme.prices;
                prune(pool, programme);
            }
            LpPricing pricing = new LpPricing(problem, simplex, prices, gapGoal / 4);
            PricingTree tree = new PricingTree(problem, pricing, 1, NOTABLE, gapGoal, meter);
            tree.boundRoot(new double[0]);
            boolean grown = false;
            for (int cells = FIRST_CELLS, most = PricingTree.mostCells(problem);
                    !grown;
                    cells = Math.min(SearchPolicy.TREE_GROWTH * cells, most)) {
                boolean complete = tree.refine(Math.min(cells, most));
                grown = pool.addAll(pricing.found());
                if (complete || cells >= most || meter.exhausted()) {
                    break;
                }
            }
            double proved = Information.entropy(problem.targetMarginal)
                    - DoubleArrays.dot(prices, problem.weight)
                    + tree.bound();
            if (certificate == null || proved < bound) {
                bound = proved;
                certificate = certificate(prices, tree, simplex);
            }
            log.programme(round + 1, mechanism, bound, tree.cellCount());
            if (programme == null || !grown || bound - mechanism.utility <= gapGoal || meter.exhausted()) {
                status = programme == null ? Termination.INACCURATE : Termination.FEASIBLE;
                break;
            }
        }
        ReducedMechanism merged = mechanism.condensed(Integer.MAX_VALUE, SearchPolicy.LOSSLESS_MERGE);
        return new Result(PrivateProjection.of(problem, merged), status, bound, certificate);
    }

    private Certificate certificate(double[] prices, PricingTree tree, LpPricingSimplex simplex) {
        double[] potentials = new double[prices.length];
        for (int a = 0; a < prices.length; a++) {
            // A rare secret's merged inputs have huge terms. Covering their rounding here costs only their tiny
            // probability.
            potentials[a] = CERTIFICATE_BETA * (prices[a] - 1e-12 * (Math.abs(prices[a]) + simplex.size(a)));
        }
        return Certificate.of(CERTIFICATE_BETA, problem.toInputPotentials(potentials), tree.cells(CERTIFICATE_BETA));
    }

    /** Writes P(X) as a mixture of vertices, greedily, so that the first programme has a solution. */
    private Set<LpColumn> decomposition(LpPricingSimplex simplex) {
        Set<LpColumn> vertices = new LinkedHashSet<>();
        double[] left = problem.weight.clone();
        double[] scores = new double[problem.count];
        for (int a = 0; a < scores.length; a++) {
            scores[a] = problem.target[a * problem.targets];
        }
        for (double taken = 1; taken > 0; ) {
            simplex.maximise(scores);
            LpColumn vertex = simplex.vertex();
            vertices.add(vertex);
            taken = vertex.capacity(left);
            for (int i = 0; i < vertex.support.length; i++) {
                int input = vertex.support[i];
                left[input] -= taken * vertex.shares[i];
                if (left[input] <= 1e-12 * problem.weight[input]) {
                    left[input] = 0;
                    scores[input] = -1e6 * simplex.size(input);
                }
            }
        }
        return vertices;
    }

    /** Keeps the programme small by forgetting the vertices that are furthest from being used. */
    private void prune(Set<LpColumn> pool, LpMaster programme) {
        int room = 4 * problem.count + 200;
        if (pool.size() > room) {
            List<LpColumn> ranked = new ArrayList<>(pool);
            ranked.sort((a, b) -> Double.compare(b.reducedGain(programme.prices), a.reducedGain(programme.prices)));
            pool.clear();
            pool.addAll(programme.used);
            pool.addAll(ranked.subList(0, room * 3 / 4));
        }
    }
}
