package org.ppib.audit;

import static org.ppib.oracle.DensePaper.square;
import static org.ppib.oracle.DensePaper.vector;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ppib.oracle.DensePaper;

/** Both sides of every claim at every step, as the paper prints them with W for ωBᵀB. */
final class ClaimSidesOracle {
    record Sides(int step, double left, double right) {
        double margin() {
            return right - left;
        }
    }

    final Map<Claim, List<Sides>> sides = new EnumMap<>(Claim.class);
    final List<StepMeasurements> figures = new ArrayList<>();
    double modulus;

    private final DenseRun run;
    private final DensePaper m;
    private final double d;
    private final double eta;
    private final RealMatrix dz;
    private double sigmas;
    private double travelled;

    ClaimSidesOracle(DenseRun run, double d, double eta) {
        this.run = run;
        this.d = d;
        this.eta = eta;
        m = new DensePaper(run.joint(), run.parameters(), x(0).getDimension());
        dz = m.gram.scalarMultiply(m.rho * eta).add(m.q.scalarMultiply(m.gamma / 2));
        for (int k = 1; k < run.iterates().size(); k++) {
            updates(k);
            subgradient(k);
            descent(k);
            kkt(k, bounds(k));
        }
    }

    private RealVector x(int k) {
        return vector(run.iterates().get(k).x());
    }

    private RealVector z(int k) {
        return vector(run.iterates().get(k).z());
    }

    private RealVector lambda(int k) {
        return vector(run.iterates().get(k).lambda());
    }

    private RealVector zChange(int k) {
        return z(k).subtract(z(k - 1));
    }

    private double xSquare(int k) {
        return Math.pow(x(k).getDistance(x(k - 1)), 2);
    }

    private double dualSquare(int k) {
        return Math.pow(lambda(k).getDistance(lambda(k - 1)), 2);
    }

    private double stepSquare(int k) {
        return xSquare(k) + Math.pow(zChange(k).getNorm(), 2) + dualSquare(k);
    }

    private double declared(int k) {
        return run.parameters().errors().scale()
                / Math.pow(k, run.parameters().errors().power());
    }

    private double bracket(int k) {
        RealVector r = m.residual(x(k), z(k));
        return m.f(x(k))
                + m.h(z(k))
                + (1 - m.tau) * lambda(k).dotProduct(r)
                + m.rho / 2 * r.dotProduct(r)
                - m.tau * (1 - m.tau) / (2 * m.rho) * lambda(k).dotProduct(lambda(k));
    }

    private double memory(int k) {
        return square(zChange(k), dz) + (1 - m.tau) / (2 * m.rho) * dualSquare(k);
    }

    private double lyapunov(int k) {
        return bracket(k) + d * memory(k);
    }

    private void add(Claim claim, int k, double left, double right) {
        sides.computeIfAbsent(claim, key -> new ArrayList<>()).add(new Sides(k, left, right));
    }

    private void updates(int k) {
        RealVector updated = m.updated(lambda(k - 1), x(k), z(k));
        add(Claim.DUAL_UPDATE, k, lambda(k).getDistance(updated), 0);
        double inX = m.distance(x(k), m.fGradient(x(k)).add(m.a.preMultiply(m.updated(lambda(k - 1), x(k), z(k - 1)))));
        double inZ = m.distance(
                z(k),
                m.hGradient(z(k)).subtract(m.b.preMultiply(updated)).combine(1, m.gamma, m.q.operate(zChange(k))));
        add(Claim.X_OPTIMALITY, k, inX, declared(k));
        add(Claim.Z_OPTIMALITY, k, inZ, declared(k));
        addRise(Claim.X_OPTIMALITY, k, objective(k, x(k), z(k - 1)) - objective(k, x(k - 1), z(k - 1)));
        double proximal = m.gamma / 2 * DensePaper.square(zChange(k), m.q);
        addRise(Claim.Z_OPTIMALITY, k, objective(k, x(k), z(k)) + proximal - objective(k, x(k), z(k - 1)));
        add(Claim.ERROR_SUMMABILITY, k, inX, declared(k));
        add(Claim.ERROR_SUMMABILITY, k, inZ, declared(k));
    }

    /** The augmented Lagrangian at λᵏ⁻¹, but for a constant. */
    private double objective(int k, RealVector x, RealVector z) {
        double size = m.updated(lambda(k - 1), x, z).getNorm();
        return x.dotProduct(m.fGradient(x)) + z.dotProduct(m.hGradient(z)) + size * size / (2 * m.rho);
    }

    /** Only a miss is recorded, and away from zero only in an exact run. */
    private void addRise(Claim claim, int k, double rise) {
        if (declared(k) == 0 && rise > 1e-7) {
            add(claim, k, rise, 0);
        }
    }

    private void subgradient(int k) {
        RealVector multipliers = m.updated(lambda(k), x(k), z(k));
        RealVector oldZ = dz.operate(zChange(k)).mapMultiply(2 * d);
        RealVector oldLambda = lambda(k).subtract(lambda(k - 1)).mapMultiply(d * (1 - m.tau) / m.rho);
        double[] parts = {
            m.distance(x(k), m.fGradient(x(k)).add(m.a.preMultiply(multipliers))),
            m.distance(
                    z(k),
                    m.hGradient(z(k)).subtract(m.b.preMultiply(multipliers)).add(oldZ)),
            m.residual(x(k), z(k))
                    .combine(1 - m.tau, -m.tau * (1 - m.tau) / m.rho, lambda(k))
                    .add(oldLambda)
                    .getNorm(),
            oldZ.getNorm(),
            oldLambda.getNorm()
        };
        add(
                Claim.SUBGRADIENT_BOUND,
                k,
                vector(parts).getNorm(),
                m.c2(d, eta) * Math.sqrt(stepSquare(k)) + 2 * declared(k));
    }

    private void descent(int k) {
        double mu = m.beta - 1;
        double s = Math.sqrt(xSquare(k)) + zChange(k).getNorm();
        double omega = m.modulus(z(k - 1), z(k));
        modulus = Math.max(modulus, omega);
        RealMatrix w = m.weak(omega);
        RealMatrix curvature = m.gram.scalarMultiply(m.rho).subtract(w).add(m.q.scalarMultiply(2 * m.gamma));
        add(
                Claim.LAGRANGIAN_DESCENT,
                k,
                bracket(k) - bracket(k - 1),
                -(mu + m.rho) / 2 * xSquare(k)
                        - square(zChange(k), curvature) / 2
                        + (1 - m.tau) * (2 - m.tau) / (2 * m.rho) * dualSquare(k)
                        + declared(k) * s);
        if (k == 1) {
            return;
        }
        add(
                Claim.STEP_INEQUALITY,
                k,
                memory(k) - memory(k - 1),
                (m.rho / (2 * eta) - mu) * xSquare(k)
                        + square(zChange(k), w.add(m.gram.scalarMultiply(2 * m.rho * eta)))
                        - m.tau / m.rho * dualSquare(k)
                        + (declared(k) + declared(k - 1)) * s);
        double sigma = ((1 + d) * declared(k) + d * declared(k - 1)) * s;
        double squares = ((1 + 2 * d) * mu + (1 - d / eta) * m.rho) / 2 * xSquare(k)
                + square(zChange(k), m.mz(d, eta, omega)) / 2
                + m.dualCoefficient(d) * dualSquare(k);
        add(Claim.LYAPUNOV_DESCENT, k, lyapunov(k) - lyapunov(k - 1), sigma - squares);
        sigmas += sigma;
        travelled += squares;
    }

    private double bounds(int k) {
        double shown = IntStream.rangeClosed(1, k)
                .mapToDouble(j -> m.f(x(j)) + m.h(z(j)))
                .min()
                .orElseThrow();
        double p0 = Math.max((1 - m.beta) * Math.log(m.symbols), shown);
        double most = Math.max(
                lambda(1).dotProduct(lambda(1)), 2 * m.rho / (m.tau * (1 - m.tau)) * (lyapunov(1) + sigmas - p0));
        add(Claim.DUAL_BOUND, k, lambda(k).dotProduct(lambda(k)), most);
        if (k > 1) {
            double low = p0 - (1 - m.tau) * (1 - m.tau) * most / (2 * m.rho);
            double fall = lyapunov(1) - lyapunov(k) + sigmas;
            add(Claim.LYAPUNOV_LOWER_BOUND, k, low, lyapunov(k));
            add(Claim.VANISHING_DIFFERENCES, k, travelled, fall);
        }
        return most;
    }

    private void kkt(int k, double most) {
        double inX = m.distance(x(k), m.fGradient(x(k)).add(m.a.preMultiply(lambda(k))));
        double inZ = m.distance(z(k), m.hGradient(z(k)).subtract(m.b.preMultiply(lambda(k))));
        double r = m.residual(x(k), z(k)).getNorm();
        double zStep = zChange(k).getNorm();
        double dualStep = Math.sqrt(dualSquare(k));
        add(Claim.KKT, k, inX, m.rho * DensePaper.norm(m.a.transpose().multiply(m.b)) * zStep + declared(k));
        add(Claim.KKT, k, inZ, m.gamma * DensePaper.norm(m.q) * zStep + declared(k));
        add(Claim.KKT, k, r, (dualStep + m.tau * lambda(k - 1).getNorm()) / m.rho);
        figures.add(new StepMeasurements(
                1,
                k,
                lyapunov(k),
                Math.sqrt(xSquare(k)),
                zStep,
                dualStep,
                lambda(k).getNorm(),
                OptionalDouble.of(Math.sqrt(most)),
                inX,
                inZ,
                r));
    }
}
