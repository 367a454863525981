package org.ppib.errata;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.oracle.DensePaper;

/**
 * The paper's inequalities for |U| = 2 and d = η₁, on {@link DensePaper}. The modulus of weak convexity is an argument, so
 * that one transcription gives the printed statements (ωBᵀB) and the repaired ones (W).
 */
final class Statements {
    private static final int SYMBOLS = 2;

    final RealMatrix a;
    final RealMatrix b;
    final RealMatrix gram;
    final RealMatrix q;

    private final DensePaper paper;
    private final double beta;
    private final double rho;
    private final double tau;
    private final double gamma;
    private final double d;

    Statements(JointDistribution joint, AdmmParameters parameters, double d) {

        this.beta = parameters.beta();
        this.rho = parameters.penalty();
        this.tau = parameters.perturbation();
        this.gamma = parameters.proximalWeight();
        this.d = d;
        paper = new DensePaper(joint, parameters, SYMBOLS);
        a = paper.a;
        b = paper.b;
        gram = paper.gram;
        q = paper.q;
    }

    /** Returns ωBᵀB. */
    RealMatrix printedModulus(double omega) {
        return gram.scalarMultiply(omega);
    }

    /** Returns W = (β−1)/ε · D. */
    RealMatrix repairedModulus(double floor) {
        return paper.weak((beta - 1) / floor);
    }

    /** Returns H⁰(z) = −H(U|X) + βH(U|Y). */
    double h(RealVector z) {
        return paper.h(z);
    }

    /** Returns r = Ax − Bz. */
    RealVector residual(Iterate u) {
        return paper.residual(x(u), z(u));
    }

    /** Returns the bracket on the left of Proposition 2. */
    double lagrangian(Iterate u) {
        RealVector r = residual(u);
        return paper.f(x(u))
                + h(z(u))
                + (1 - tau) * lambda(u).dotProduct(r)
                + rho / 2 * square(r)
                - tau * (1 - tau) / (2 * rho) * square(lambda(u));
    }

    /** Returns P(w) for w = (u, the z and λ before it). */
    double lyapunov(Iterate u, Iterate before) {
        return lagrangian(u) + d * history(new Step(u, before));
    }

    private double history(Step step) {
        RealMatrix dz = gram.scalarMultiply(rho * d).add(q.scalarMultiply(gamma / 2));
        return square(step.z, dz) + (1 - tau) / (2 * rho) * square(step.lambda);
    }

    /** Returns by how much Proposition 1 holds at step k ≥ 2 of a run: negative if it fails. */
    double proposition1(List<Iterate> run, int k, RealMatrix modulus) {
        Step step = new Step(run.get(k), run.get(k - 1));
        return (rho / (2 * d) - (beta - 1)) * square(step.x)
                + square(step.z, paper.ez(d, modulus))
                - tau / rho * square(step.lambda)
                - (history(step) - history(new Step(run.get(k - 1), run.get(k - 2))));
    }

    /** Returns by how much Proposition 2 holds at step k ≥ 1. */
    double proposition2(List<Iterate> run, int k, RealMatrix modulus) {
        Step step = new Step(run.get(k), run.get(k - 1));
        return -(beta - 1 + rho) / 2 * square(step.x)
                - square(step.z, paper.descentWeight(modulus)) / 2
                + (1 - tau) * (2 - tau) / (2 * rho) * square(step.lambda)
                - (lagrangian(run.get(k)) - lagrangian(run.get(k - 1)));
    }

    /** Returns by how much the inequality of Lemma 1 holds at step k ≥ 1. */
    double lemma1(List<Iterate> run, int k, RealMatrix modulus) {
        Step step = new Step(run.get(k), run.get(k - 1));
        return -(1 + 2 * d) * (beta - 1) / 2 * square(step.x)
                - square(step.z, paper.mz(d, d, modulus)) / 2
                - paper.dualCoefficient(d) * square(step.lambda)
                - lyapunovChange(run, k);
    }

    /** Returns P(wᵏ) − P(wᵏ⁻¹), taking the start as its own predecessor. */
    double lyapunovChange(List<Iterate> run, int k) {
        return lyapunov(run.get(k), run.get(k - 1)) - lyapunov(run.get(k - 1), run.get(Math.max(k - 2, 0)));
    }

    /** Returns whether d is large enough and M_z is positive definite. */
    boolean meetsCondition(RealMatrix modulus) {
        double[] eigenvalues = new EigenDecomposition(paper.mz(d, d, modulus)).getRealEigenvalues();
        return d > (1 - tau) * (2 - tau) / (2 * tau) && new ArrayRealVector(eigenvalues).getMinValue() > 0;
    }

    static RealVector x(Iterate u) {
        return new ArrayRealVector(u.x());
    }

    static RealVector z(Iterate u) {
        return new ArrayRealVector(u.z());
    }

    static RealVector lambda(Iterate u) {
        return new ArrayRealVector(u.lambda());
    }

    static double square(RealVector v, RealMatrix weight) {
        return DensePaper.square(v, weight);
    }

    private static double square(RealVector v) {
        return v.dotProduct(v);
    }

    /** The differences Δx, Δz and Δλ. */
    record Step(RealVector x, RealVector z, RealVector lambda) {
        Step(Iterate u, Iterate before) {
            this(
                    Statements.x(u).subtract(Statements.x(before)),
                    Statements.z(u).subtract(Statements.z(before)),
                    Statements.lambda(u).subtract(Statements.lambda(before)));
        }
    }
}
