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
 * to list, so a survey at the programme's prices supplies the missing ones, until it finds none and is the certificate.
 */
final class LpColumnGeneration {
    /** The programme has a row for each atom, and the optimum about as many symbols. */
    static final int MAX_ATOMS = 1000;

    /** Rounds and their cost both grow with the number of privacy constraints, unless S is a function of X. */
    private static final int MAX_ATOMS_TIMES_RANK = 1500;

    /** The certificate is one for this β, at which the rate's part of the bound is under 1e-10. */
    private static final double CERTIFICATE_BETA = 1e12;

    /** A vertex solution is exact once it is found, so a closer look costs little and gives J* to many digits. */
    private static final double ACCURACY = 1e-9;

    /** A round is dear, so it takes vertices worth even this small a share of the best one. */
    private static final double NOTABLE = 0.02;

    private static final int MAX_ROUNDS = 300;
    private static final int FIRST_CELLS = 20_000;

    private final ReducedProblem atoms;
    private final SearchSettings settings;
    private final WorkMeter budget;

    /**
     * The programme's answer.
     *
     * @param bound what the certificate proves about the utility
     */
    record Result(ReducedMechanism channel, Termination status, double bound, Certificate certificate) {}

    LpColumnGeneration(ReducedProblem atoms, SearchSettings settings, WorkMeter budget) {
        if (!accepts(atoms)) {
            throw new InvalidInputException("with this secret --max-utility takes at most " + mostAtoms(atoms)
                    + " inputs that differ in P(Y|x) or P(S|x), and there are " + atoms.count
                    + ": bin the inputs, or use a large --rate to get near it with a proved gap");
        }
        this.atoms = atoms;
        this.settings = settings;
        this.budget = budget;
    }

    static boolean accepts(ReducedProblem atoms) {
        return atoms.count <= mostAtoms(atoms);
    }

    private static int mostAtoms(ReducedProblem atoms) {
        int rank = atoms.basis.rank;
        return atoms.profiles <= rank + 1 ? MAX_ATOMS : Math.min(MAX_ATOMS, MAX_ATOMS_TIMES_RANK / Math.max(rank, 1));
    }

    Result solve() {
        LpPricingSimplex walk = new LpPricingSimplex(atoms, budget);
        Set<LpColumn> pool = decomposition(walk);
        double target = Math.min(settings.gap() / 2, ACCURACY);
        ReducedMechanism channel = ReducedMechanism.constant(atoms);
        double[] prices = new double[atoms.count];
        double bound = Double.POSITIVE_INFINITY;
        Certificate certificate = null;
        Termination status = Termination.OUT_OF_ITERATIONS;
        for (long round = 0; round < settings.maxIterations().orElse(MAX_ROUNDS) || certificate == null; round++) {
            settings.progress().update("linear programme", round, 0);
            budget.countSteps(1);
            LpMaster programme = LpMaster.solve(atoms, new ArrayList<>(pool), budget);
            if (programme != null) {
                channel = programme.channel();
                prices = programme.prices;
                prune(pool, programme);
            }
            LpPricing pricing = new LpPricing(atoms, walk, prices, target / 4);
            PricingTree survey = new PricingTree(atoms, pricing, 1, NOTABLE, new double[0], target, budget);
            boolean grown = false;
            for (int cells = FIRST_CELLS, most = PricingTree.mostCells(atoms);
                    !grown;
                    cells = Math.min(8 * cells, most)) {
                boolean complete = survey.refine(Math.min(cells, most));
                grown = pool.addAll(pricing.found());
                if (complete || cells >= most || budget.exhausted()) {
                    break;
                }
            }
            double proved =
                    Information.entropy(atoms.targetMarginal) - DoubleArrays.dot(prices, atoms.weight) + survey.bound();
            if (certificate == null || proved < bound) {
                bound = proved;
                certificate = certificate(prices, survey, walk);
            }
            if (programme == null || !grown || bound - channel.utility <= target || budget.exhausted()) {
                status = programme == null ? Termination.INACCURATE : Termination.FEASIBLE;
                break;
            }
        }
        ReducedMechanism merged = channel.condensed(Integer.MAX_VALUE, 1e-14);
        return new Result(PrivateProjection.of(atoms, merged), status, bound, certificate);
    }

    private Certificate certificate(double[] prices, PricingTree survey, LpPricingSimplex walk) {
        double[] potentials = new double[prices.length];
        for (int a = 0; a < prices.length; a++) {
            // A rare secret's atoms have huge terms. Covering their rounding here costs only their tiny probability.
            potentials[a] = CERTIFICATE_BETA * (prices[a] - 1e-12 * (Math.abs(prices[a]) + walk.size(a)));
        }
        return Certificate.of(CERTIFICATE_BETA, atoms.toInputPotentials(potentials), survey.cells(CERTIFICATE_BETA));
    }

    /** Writes P(X) as a mixture of vertices, greedily, so that the first programme has a solution. */
    private Set<LpColumn> decomposition(LpPricingSimplex walk) {
        Set<LpColumn> vertices = new LinkedHashSet<>();
        double[] left = atoms.weight.clone();
        double[] scores = new double[atoms.count];
        for (int a = 0; a < scores.length; a++) {
            scores[a] = atoms.target[a * atoms.targets];
        }
        for (double taken = 1; taken > 0; ) {
            walk.maximise(scores);
            LpColumn vertex = walk.vertex();
            vertices.add(vertex);
            taken = vertex.capacity(left);
            for (int i = 0; i < vertex.atoms.length; i++) {
                int atom = vertex.atoms[i];
                left[atom] -= taken * vertex.shares[i];
                if (left[atom] <= 1e-12 * atoms.weight[atom]) {
                    left[atom] = 0;
                    scores[atom] = -1e6 * walk.size(atom);
                }
            }
        }
        return vertices;
    }

    /** Keeps the programme small by forgetting the vertices that are furthest from being used. */
    private void prune(Set<LpColumn> pool, LpMaster programme) {
        int room = 4 * atoms.count + 200;
        if (pool.size() > room) {
            List<LpColumn> ranked = new ArrayList<>(pool);
            ranked.sort((a, b) -> Double.compare(b.worth(programme.prices), a.worth(programme.prices)));
            pool.clear();
            pool.addAll(programme.used);
            pool.addAll(ranked.subList(0, room * 3 / 4));
        }
    }
}
