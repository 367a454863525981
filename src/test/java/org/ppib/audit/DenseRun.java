package org.ppib.audit;

import static org.ppib.oracle.DensePaper.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;
import org.ppib.oracle.DensePaper;

/** A run to audit, and a slow, plain Algorithm 1 that makes sound ones. */
record DenseRun(JointDistribution joint, AdmmParameters parameters, List<Iterate> iterates) {

    /** Runs Algorithm 1 from a random point. */
    static DenseRun sound(JointDistribution joint, AdmmParameters parameters, int symbols, int steps, long seed) {
        return from(
                joint,
                parameters,
                arbitrary(joint, parameters, symbols, 0, seed).iterates.get(0),
                steps);
    }

    static DenseRun from(JointDistribution joint, AdmmParameters parameters, Iterate start, int steps) {
        DensePaper dense = new DensePaper(joint, parameters, start.x().length);
        List<Iterate> iterates = new ArrayList<>(List.of(start));
        for (int k = 0; k < steps; k++) {
            iterates.add(step(dense, iterates.get(k)));
        }
        return new DenseRun(joint, parameters, iterates);
    }

    /** Random points of the domain, some with entries on the floor, that obey no update at all. */
    static DenseRun arbitrary(JointDistribution joint, AdmmParameters parameters, int symbols, int steps, long seed) {
        Random random = new Random(seed);
        double floor = parameters.floor() > 0 ? parameters.floor() : 0.05 * (1 + random.nextDouble());
        List<Iterate> iterates = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            double size = Math.exp(2 * random.nextGaussian());
            iterates.add(Iterate.of(
                    project(random.doubles(symbols).toArray(), symbols, floor),
                    project(random.doubles((long) symbols * joint.inputs()).toArray(), symbols, floor),
                    random.doubles((long) symbols * (1 + joint.secrets()), -size, size)
                            .toArray()));
        }
        return new DenseRun(joint, parameters, iterates);
    }

    private static Iterate step(DensePaper dense, Iterate from) {
        RealVector lambda = vector(from.lambda());
        RealVector z = vector(from.z());
        double least = dense.parameters.floor() > 0 ? dense.parameters.floor() : 0.02;
        RealVector nextX = descend(
                dense,
                vector(from.x()),
                x -> dense.fGradient(x).add(dense.a.preMultiply(dense.updated(lambda, x, z))),
                Math.abs(dense.beta - 1) / least + dense.rho);
        RealVector nextZ = descend(
                dense,
                z,
                v -> dense.hGradient(v)
                        .subtract(dense.b.preMultiply(dense.updated(lambda, nextX, v)))
                        .combine(1, dense.gamma, dense.q.operate(v.subtract(z))),
                dense.inputs.getNorm() / least + dense.rho * dense.gram.getNorm() + dense.gamma * dense.q.getNorm());
        return Iterate.of(
                nextX.toArray(),
                nextZ.toArray(),
                dense.updated(lambda, nextX, nextZ).toArray());
    }

    private static RealVector descend(
            DensePaper dense, RealVector start, UnaryOperator<RealVector> gradient, double curvature) {
        RealVector point = start;
        for (int i = 0; i < 100_000; i++) {
            double[] moved =
                    point.combine(1, -1 / curvature, gradient.apply(point)).toArray();
            RealVector next = vector(project(moved, dense.symbols, dense.parameters.floor()));
            if (next.getLInfDistance(point) < 1e-15) {
                return next;
            }
            point = next;
        }
        throw new AssertionError("the reference solver did not converge");
    }

    private static double[] project(double[] columns, int symbols, double floor) {
        double[] projected = new double[columns.length];
        for (int first = 0; first < columns.length; first += symbols) {
            double[] sorted = Arrays.copyOfRange(columns, first, first + symbols);
            Arrays.sort(sorted);
            double shift = Double.NEGATIVE_INFINITY;
            double sum = 0;
            for (int free = 1; free <= symbols; free++) {
                sum += sorted[symbols - free];
                shift = Math.max(shift, (sum + (symbols - free) * floor - 1) / free);
            }
            for (int i = first; i < first + symbols; i++) {
                projected[i] = Math.max(floor, columns[i] - shift);
            }
        }
        return projected;
    }

    /** The same iterates under another header. */
    DenseRun declaring(AdmmParameters declared) {
        return new DenseRun(joint, declared, iterates);
    }

    DenseRun upTo(int step) {
        return new DenseRun(joint, parameters, iterates.subList(0, step + 1));
    }

    /** Adds to one entry of x, z or lambda at one step. */
    DenseRun moved(int step, String block, int index, double amount) {
        Iterate old = iterates.get(step);
        double[][] blocks = {old.x(), old.z(), old.lambda()};
        blocks[List.of("x", "z", "lambda").indexOf(block)][index] += amount;
        List<Iterate> changed = new ArrayList<>(iterates);
        changed.set(step, Iterate.of(blocks[0], blocks[1], blocks[2]));
        return new DenseRun(joint, parameters, changed);
    }

    void play(RunListener listener) {
        listener.start(joint, parameters);
        iterates.forEach(listener::accept);
    }

    AuditReport audit() {
        return auditAll(this);
    }

    static AuditReport auditAll(DenseRun... runs) {
        Auditor auditor = new Auditor();
        for (DenseRun run : runs) {
            run.play(auditor);
        }
        return auditor.report();
    }
}
