package org.ppib.oracle;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.ppib.model.AdmmParameters;
import org.ppib.model.JointDistribution;

/** The paper's matrices and functions written out in full, with none of the auditor's shortcuts. */
public final class DensePaper {
    public final JointDistribution joint;
    public final AdmmParameters parameters;
    public final int symbols;
    public final double beta;
    public final double rho;
    public final double tau;
    public final double gamma;
    public final RealMatrix a;
    public final RealMatrix b;
    public final RealMatrix gram;
    public final RealMatrix q;
    /** diag(p_X) ⊗ I. */
    public final RealMatrix inputs;
    /** Maps z to P(u, y). */
    public final RealMatrix toPairs;
    /** P(y), once for each u. */
    public final RealVector targets;

    public DensePaper(JointDistribution joint, AdmmParameters parameters, int symbols) {
        this.joint = joint;
        this.parameters = parameters;
        this.symbols = symbols;
        beta = parameters.beta();
        rho = parameters.penalty();
        tau = parameters.perturbation();
        gamma = parameters.proximalWeight();
        double[] p = joint.inputMarginal();
        double[] secrets = joint.secretMarginal();
        double[][] secretInput = joint.secretInput();
        RealMatrix small = new Array2DRowRealMatrix(1 + secrets.length, p.length);
        small.setRow(0, p);
        for (int s = 0; s < secrets.length; s++) {
            for (int x = 0; x < p.length && secrets[s] > 0; x++) {
                small.setEntry(1 + s, x, secretInput[s][x] / secrets[s] - p[x]);
            }
        }
        RealMatrix first = new Array2DRowRealMatrix(1 + secrets.length, 1);
        first.setEntry(0, 0, 1);
        a = kronecker(first);
        b = kronecker(small);
        gram = b.transpose().multiply(b);
        q = kronecker(MatrixUtils.createRealDiagonalMatrix(parameters.metric(p.length)));
        inputs = kronecker(MatrixUtils.createRealDiagonalMatrix(p));
        toPairs = kronecker(new Array2DRowRealMatrix(joint.targetInput()));
        targets = toPairs.operate(new ArrayRealVector(symbols * p.length, 1));
    }

    private RealMatrix kronecker(RealMatrix small) {
        RealMatrix big =
                new Array2DRowRealMatrix(small.getRowDimension() * symbols, small.getColumnDimension() * symbols);
        for (int i = 0; i < big.getRowDimension(); i++) {
            for (int j = i % symbols; j < big.getColumnDimension(); j += symbols) {
                big.setEntry(i, j, small.getEntry(i / symbols, j / symbols));
            }
        }
        return big;
    }

    public static RealVector vector(double[] entries) {
        return new ArrayRealVector(entries);
    }

    public static double square(RealVector v, RealMatrix m) {
        return v.dotProduct(m.operate(v));
    }

    public static double norm(RealMatrix m) {
        return new SingularValueDecomposition(m).getNorm();
    }

    public static double smallestEigenvalue(RealMatrix m) {
        return StatUtils.min(new EigenDecomposition(m).getRealEigenvalues());
    }

    public RealVector logDecoder(RealVector z) {
        return toPairs.operate(z).ebeDivide(targets).map(r -> Double.isNaN(r) ? 0 : Math.log(r));
    }

    /** F⁰ = (1−β)·H(U). */
    public double f(RealVector x) {
        return (1 - beta) * -x.dotProduct(x.map(Math::log));
    }

    /** H⁰ = −H(U|X) + β·H(U|Y). */
    public double h(RealVector z) {
        return inputs.operate(z).dotProduct(z.map(Math::log))
                - beta * toPairs.operate(z).dotProduct(logDecoder(z));
    }

    public RealVector fGradient(RealVector x) {
        return x.map(v -> (beta - 1) * (Math.log(v) + 1));
    }

    public RealVector hGradient(RealVector z) {
        return inputs.operate(z.map(v -> Math.log(v) + 1))
                .subtract(toPairs.preMultiply(logDecoder(z).mapAdd(1)).mapMultiply(beta));
    }

    public RealVector residual(RealVector x, RealVector z) {
        return a.operate(x).subtract(b.operate(z));
    }

    /** (1−τ)λ + ρ(Ax − Bz). */
    public RealVector updated(RealVector lambda, RealVector x, RealVector z) {
        return lambda.combine(1 - tau, rho, residual(x, z));
    }

    /** The least ω ≥ 0 that meets both inequalities of weak convexity from one point to another. */
    public double modulus(RealVector from, RealVector to) {
        RealVector change = to.subtract(from);
        double secant = -hGradient(to).subtract(hGradient(from)).dotProduct(change);
        double tangent = 2 * (h(to) - hGradient(to).dotProduct(change) - h(from));
        return change.getNorm() == 0 ? 0 : Math.max(0, Math.max(secant, tangent) / square(change, inputs));
    }

    public RealMatrix weak(double omega) {
        return inputs.scalarMultiply(omega);
    }

    /** E_z of Proposition 1. The modulus is a matrix, so that it can be the printed ωBᵀB or the repaired W. */
    public RealMatrix ez(double eta, RealMatrix modulus) {
        return modulus.add(gram.scalarMultiply(2 * rho * eta));
    }

    /** The weight of Δz in Proposition 2. */
    public RealMatrix descentWeight(RealMatrix modulus) {
        return gram.scalarMultiply(rho).subtract(modulus).add(q.scalarMultiply(2 * gamma));
    }

    /** M_z, as Lemma 1 builds it from those two. */
    public RealMatrix mz(double d, double eta, RealMatrix modulus) {
        return descentWeight(modulus).subtract(ez(eta, modulus).scalarMultiply(2 * d));
    }

    public RealMatrix mz(double d, double eta, double omega) {
        return mz(d, eta, weak(omega));
    }

    public double dualCoefficient(double d) {
        return d * tau / rho - (1 - tau) * (2 - tau) / (2 * rho);
    }

    public double c1(double d, double eta, double omega) {
        double mx = (1 + 2 * d) * (beta - 1) + (1 - d / eta) * rho;
        return Math.min(Math.min(mx, smallestEigenvalue(mz(d, eta, omega))) / 2, dualCoefficient(d));
    }

    public double c2(double d, double eta) {
        double dual = (1 - tau) * (norm(a) + norm(b)) + (1 - tau) * (2 * d + 1 - tau) / rho;
        double primal = rho * norm(a.transpose().multiply(b))
                + 4 * d * rho * eta * norm(gram)
                + (Math.abs(d - 1) + d) * gamma * norm(q);
        return Math.sqrt(dual * dual + primal * primal);
    }

    /** dist(0, gradient + normal cone), by trying every set of entries that the floor might hold. */
    public double distance(RealVector point, RealVector gradient) {
        double squares = 0;
        for (int first = 0; first < point.getDimension(); first += symbols) {
            double[] column = point.getSubVector(first, symbols).toArray();
            double[] g = gradient.getSubVector(first, symbols).toArray();
            double best = Double.POSITIVE_INFINITY;
            for (int set = 1; set < 1 << symbols; set++) {
                int members = set;
                double shift = IntStream.range(0, symbols)
                        .filter(u -> (members >> u & 1) == 1)
                        .mapToDouble(u -> g[u])
                        .average()
                        .orElseThrow();
                double sum = 0;
                for (int u = 0; u < symbols; u++) {
                    boolean held = column[u] <= parameters.floor() + 1e-14 && g[u] > shift;
                    sum += held ? 0 : (g[u] - shift) * (g[u] - shift);
                }
                best = Math.min(best, sum);
            }
            squares += best;
        }
        return Math.sqrt(squares);
    }
}
