package org.ppib.solve.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ppib.numeric.DoubleArrays;
import org.ppib.numeric.SymmetricElimination;
import org.ppib.solve.search.WorkMeter;

/**
 * The KL projection of a channel onto the private ones: z_ux ∝ exp(logit_ux + ν_u·G_x), with ν minimising the convex
 * Λ = Σ_x p(x) ln Z_x. A workspace for a fixed number of symbols, of which the first should be a heavy one.
 */
final class KlProjection extends TrustRegionNewton {
    /** Entries this far below their row's largest are under 2e-22, and count as zero. */
    private static final double CUTOFF = -50;

    /** The parity error to aim for, and the most to accept when rounding stops progress; 1e-12 is promised. */
    private static final double WANTED = 5e-14;

    private static final double ACCEPTED = 4e-13;

    /** Larger multipliers are folded into the logits, or their rounding would show in the parity error. */
    private static final double FOLD_ABOVE = 32;

    final int symbols;
    final KlProjectionHessian hessian;

    /** The channel, indexed [atom * symbols + u]. */
    private final double[] z;

    private final ReducedProblem atoms;
    private final WorkMeter budget;
    private final int rank;

    /** Logits less their row's offset, which keeps the ones that matter small. */
    private final double[] logits;

    private final double[] offsets;
    private final double[] logNormaliser;

    /** The part of ν that is already in the logits, indexed [u][j]. */
    private final double[][] folded;

    private final double[] shift;
    private final double[] profileMass;

    KlProjection(ReducedProblem atoms, int symbols, WorkMeter budget) {
        super((symbols - 1) * atoms.basis.rank);
        this.atoms = atoms;
        this.symbols = symbols;
        this.budget = budget;
        rank = atoms.basis.rank;
        hessian = new KlProjectionHessian(atoms, symbols);
        z = new double[atoms.count * symbols];
        logits = new double[z.length];
        offsets = new double[atoms.count];
        logNormaliser = new double[atoms.count];
        folded = new double[symbols][rank];
        shift = new double[symbols];
        profileMass = new double[symbols];
    }

    /** Starts from the channel that a state defines. */
    void load(List<SymbolParameters> state, double beta) {
        int targets = atoms.targets;
        for (int u = 0; u < symbols; u++) {
            double[] theta = state.get(u).coefficients(beta);
            double[] tilt = state.get(u).tilt;
            System.arraycopy(tilt, 0, folded[u], 0, rank);
            for (int c = 0; c < atoms.profiles; c++) {
                double common = DoubleArrays.dot(tilt, atoms.basis.values, c * rank);
                for (int a = atoms.profileStart[c]; a < atoms.profileStart[c + 1]; a++) {
                    logits[a * symbols + u] = common + DoubleArrays.dot(theta, atoms.target, a * targets);
                }
            }
        }
        restart();
    }

    /** Starts from a channel, mixed with a share of its own marginal so that every entry is positive. */
    void load(ReducedMechanism channel, double share) {
        for (int u = 0; u < symbols; u++) {
            double lift = share * channel.mass(u) + Double.MIN_NORMAL;
            Arrays.fill(folded[u], 0);
            for (int a = 0; a < atoms.count; a++) {
                logits[a * symbols + u] = Math.log((1 - share) * channel.entry(a, u) + lift);
            }
        }
        restart();
    }

    private void restart() {
        Arrays.fill(offsets, 0);
        Arrays.fill(point, 0);
        resetRadius();
        recentre();
    }

    /** Projects, and returns whether the channel is now private. */
    boolean converge(int maxSteps) {
        double error = parityError();
        for (int step = 1; step <= maxSteps && error > WANTED; step++) {
            aim();
            boolean moved = advance();
            double before = error;
            error = parityError();
            if (error <= ACCEPTED && error > before / 2) {
                break;
            }
            if (!moved || (step % 6 == 0 && error > before / 10)) {
                if (budget.outOfTime() || (!rebalance() && !moved)) {
                    break;
                }
                error = parityError();
            } else if (DoubleArrays.maxAbs(point) > FOLD_ABOVE) {
                fold();
                error = parityError();
            }
        }
        return error <= ACCEPTED;
    }

    private double parityError() {
        // The first symbol's error is minus the sum of the others'.
        double[] first = new double[rank];
        double error = 0;
        for (int offset = 0; offset < point.length; offset += rank) {
            error = Math.max(error, atoms.basis.parityError(gradient, offset));
            for (int j = 0; j < rank; j++) {
                first[j] += gradient[offset + j];
            }
        }
        return Math.max(error, atoms.basis.parityError(first, 0));
    }

    /**
     * Makes each badly unbalanced symbol private alone, with the normalisers held fixed, as Sinkhorn's method does.
     * That lowers Λ, and removes in one go an excess that Newton's method would shed by a factor of e per step.
     */
    private boolean rebalance() {
        SymbolDual alone = new SymbolDual(atoms, budget);
        double[][] symbolTarget = symbolTarget();
        double[] potentials = new double[atoms.count];
        boolean changed = false;
        for (int u = 1; u < symbols; u++) {
            double error = atoms.basis.parityError(gradient, (u - 1) * rank);
            if (error > WANTED && error > 0.05 * DoubleArrays.sum(symbolTarget[u])) {
                for (int a = 0; a < atoms.count; a++) {
                    potentials[a] = Math.log(atoms.weight[a]) + logits[a * symbols + u] - logNormaliser[a];
                }
                alone.start(potentials, new double[atoms.targets], Arrays.copyOfRange(point, (u - 1) * rank, u * rank));
                alone.minimise(CUTOFF, 1e-3);
                System.arraycopy(alone.point, 0, point, (u - 1) * rank, rank);
                changed = true;
            }
        }
        if (changed) {
            fold();
        }
        return changed;
    }

    private void fold() {
        for (int c = 0; c < atoms.profiles; c++) {
            shiftFor(c);
            for (int a = atoms.profileStart[c]; a < atoms.profileStart[c + 1]; a++) {
                for (int u = 1; u < symbols; u++) {
                    logits[a * symbols + u] += shift[u];
                }
            }
        }
        for (int i = 0; i < point.length; i++) {
            folded[1 + i / rank][i % rank] += point[i];
            point[i] = 0;
        }
        recentre();
    }

    private void recentre() {
        for (int a = 0; a < atoms.count; a++) {
            double largest = logits[a * symbols];
            for (int i = a * symbols + 1; i < (a + 1) * symbols; i++) {
                largest = logits[i] > largest ? logits[i] : largest;
            }
            for (int i = a * symbols; i < (a + 1) * symbols; i++) {
                logits[i] -= largest;
            }
            offsets[a] += largest;
        }
        evaluate();
    }

    private void shiftFor(int profile) {
        double[] basis = atoms.basis.values;
        for (int u = 1; u < symbols; u++) {
            double sum = 0;
            for (int j = 0; j < rank; j++) {
                sum += point[(u - 1) * rank + j] * basis[profile * rank + j];
            }
            shift[u] = sum;
        }
    }

    @Override
    void evaluate() {
        double[] basis = atoms.basis.values;
        Arrays.fill(gradient, 0);
        value = 0;
        for (int c = 0; c < atoms.profiles; c++) {
            shiftFor(c);
            Arrays.fill(profileMass, 0);
            for (int a = atoms.profileStart[c]; a < atoms.profileStart[c + 1]; a++) {
                normaliseRow(a);
            }
            for (int u = 1; u < symbols; u++) {
                for (int j = 0; j < rank; j++) {
                    gradient[(u - 1) * rank + j] += profileMass[u] * basis[c * rank + j];
                }
            }
        }
        // Rounding in a settled direction would send the search across its flats, and hide a rare secret's progress.
        for (int i = 0; i < gradient.length; i++) {
            if (Math.abs(gradient[i]) * atoms.basis.parityScale[i % rank] * gradient.length < WANTED) {
                gradient[i] = 0;
            }
        }
        budget.spend((double) symbols * (WorkMeter.EXPONENTIAL * atoms.count + 2.0 * rank * atoms.profiles));
    }

    private void normaliseRow(int atom) {
        int row = atom * symbols;
        double largest = Double.NEGATIVE_INFINITY;
        for (int u = 0; u < symbols; u++) {
            double logit = logits[row + u] + shift[u];
            z[row + u] = logit;
            largest = logit > largest ? logit : largest;
        }
        double total = 0;
        for (int u = 0; u < symbols; u++) {
            double logit = z[row + u] - largest;
            z[row + u] = logit == 0 ? 1 : logit < CUTOFF ? 0 : Math.exp(logit);
            total += z[row + u];
        }
        double inverse = 1 / total;
        double weight = atoms.weight[atom];
        for (int u = 0; u < symbols; u++) {
            z[row + u] *= inverse;
            profileMass[u] += weight * z[row + u];
        }
        logNormaliser[atom] = largest + Math.log(total);
        value += weight * logNormaliser[atom];
    }

    @Override
    double[][] curvature() {
        budget.spend(hessian.fill(z, false) + Math.pow(point.length, 3) / 50);
        for (int offset = 0; offset < point.length; offset += rank) {
            // In units of parity, so that a rare secret's direction is not swamped by a common one's gradient.
            double stiffness = atoms.basis.parityError(gradient, offset) / radius;
            for (int j = 0; j < rank; j++) {
                hessian.matrix[offset + j][offset + j] += stiffness / atoms.basis.parityScale[j];
            }
        }
        SymmetricElimination.semidefinite(hessian.matrix, point.length, point.length);
        return hessian.matrix;
    }

    /** Leaves in the trailing block of the Hessian the curvature in θ of Λ minimised over ν. */
    void reduceHessian() {
        budget.spend(hessian.fill(z, true) + Math.pow(hessian.size, 3) / 50);
        for (int i = 0; i < point.length; i++) {
            // Curvature below the projection's own accuracy says nothing about where ν will go.
            hessian.matrix[i][i] += WANTED / atoms.basis.parityScale[i % rank];
        }
        SymmetricElimination.semidefinite(hessian.matrix, point.length, hessian.size);
    }

    @Override
    double noise() {
        return 16 * Math.ulp(1 + DoubleArrays.maxAbs(point));
    }

    /** Returns Λ. */
    double logPartition() {
        return value + DoubleArrays.dot(atoms.weight, offsets);
    }

    /** Returns a certificate's vector: a_x = ln p(x) − ln Z_x. */
    double[] potentials() {
        double[] potentials = new double[atoms.count];
        for (int a = 0; a < atoms.count; a++) {
            potentials[a] = Math.log(atoms.weight[a]) - logNormaliser[a] - offsets[a];
        }
        return potentials;
    }

    /** Returns P(U, Y), indexed [u][y]. */
    double[][] symbolTarget() {
        double[][] pair = new double[symbols][atoms.targets];
        for (int u = 0; u < symbols; u++) {
            for (int y = 0; y < atoms.targets; y++) {
                double sum = 0;
                for (int a = 0; a < atoms.count; a++) {
                    sum += atoms.weight[a] * z[a * symbols + u] * atoms.target[a * atoms.targets + y];
                }
                pair[u][y] = sum;
            }
        }
        return pair;
    }

    /** Returns the loaded state with the multipliers that were found. */
    List<SymbolParameters> retilted(List<SymbolParameters> state) {
        List<SymbolParameters> updated = new ArrayList<>();
        for (int u = 0; u < symbols; u++) {
            double[] tilt = folded[u].clone();
            for (int j = 0; u > 0 && j < rank; j++) {
                tilt[j] += point[(u - 1) * rank + j];
            }
            updated.add(state.get(u).withTilt(tilt));
        }
        return updated;
    }

    ReducedMechanism channel() {
        return new ReducedMechanism(atoms, z.clone());
    }
}
