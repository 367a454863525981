package org.ppib.kernel.core;

import java.util.Arrays;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;
import org.ppib.model.AdmmParameters;
import org.ppib.model.JointDistribution;

/** The paper's P4 with explicit matrices, over any field: high precision, or numbers that carry derivatives. */
final class Literal<T extends CalculusFieldElement<T>> {
    final Field<T> field;
    final AdmmParameters parameters;
    final int symbols;
    final FieldMatrix<T> a;
    final FieldMatrix<T> b;
    final FieldMatrix<T> q;
    /** Maps z to P(U|Y), over the targets of positive probability. */
    final FieldMatrix<T> throughTarget;
    /** P(x) for each entry of z. */
    final FieldVector<T> inputWeights;
    /** P(y) for each entry of P(U|Y). */
    final FieldVector<T> targetWeights;

    Literal(Field<T> field, Instance instance) {
        this.field = field;
        parameters = instance.parameters();
        symbols = instance.symbols();
        JointDistribution joint = instance.joint();
        double[] marginal = joint.inputMarginal();
        double[] secrets = joint.secretMarginal();
        double[] targets =
                Arrays.stream(joint.targetMarginal()).filter(p -> p > 0).toArray();
        double[][] pairs = Arrays.stream(joint.targetInput())
                .filter(row -> Arrays.stream(row).sum() > 0)
                .toArray(double[][]::new);
        double[][] first = new double[1 + secrets.length][1];
        double[][] small = new double[1 + secrets.length][marginal.length];
        double[][] metric = new double[marginal.length][marginal.length];
        first[0][0] = 1;
        for (int x = 0; x < marginal.length; x++) {
            small[0][x] = marginal[x];
            metric[x][x] = parameters.metric(marginal.length)[x];
            for (int s = 0; s < secrets.length; s++) {
                small[1 + s][x] = secrets[s] == 0 ? 0 : joint.secretInput()[s][x] / secrets[s] - marginal[x];
            }
            for (int y = 0; y < targets.length; y++) {
                pairs[y][x] /= targets[y];
            }
        }
        a = kronecker(first);
        b = kronecker(small);
        q = kronecker(metric);
        throughTarget = kronecker(pairs);
        inputWeights = repeated(marginal);
        targetWeights = repeated(targets);
    }

    /** Returns m ⊗ I. */
    private FieldMatrix<T> kronecker(double[][] m) {
        FieldMatrix<T> product = MatrixUtils.createFieldMatrix(field, m.length * symbols, m[0].length * symbols);
        for (int i = 0; i < product.getRowDimension(); i++) {
            for (int j = i % symbols; j < product.getColumnDimension(); j += symbols) {
                product.setEntry(i, j, number(m[i / symbols][j / symbols]));
            }
        }
        return product;
    }

    private FieldVector<T> repeated(double[] values) {
        double[] all = new double[values.length * symbols];
        Arrays.setAll(all, i -> values[i / symbols]);
        return vector(all);
    }

    T number(double value) {
        return field.getZero().add(value);
    }

    FieldVector<T> vector(double[] values) {
        FieldVector<T> vector = MatrixUtils.createFieldVector(field, values.length);
        for (int i = 0; i < values.length; i++) {
            vector.setEntry(i, number(values[i]));
        }
        return vector;
    }

    FieldVector<T> log(FieldVector<T> v) {
        FieldVector<T> log = v.copy();
        for (int i = 0; i < v.getDimension(); i++) {
            log.setEntry(i, v.getEntry(i).log());
        }
        return log;
    }

    FieldVector<T> residual(FieldVector<T> x, FieldVector<T> z) {
        return a.operate(x).subtract(b.operate(z));
    }

    /** Returns F⁰(x) + H⁰(z) + ⟨(1−τ)λ, r⟩ + (ρ/2)‖r‖² + (γ/2)‖z − anchor‖²_Q. */
    T lagrangian(FieldVector<T> x, FieldVector<T> z, FieldVector<T> lambda, FieldVector<T> anchor) {
        T entropy = x.dotProduct(log(x)).negate();
        T givenInput = inputWeights.ebeMultiply(z).dotProduct(log(z)).negate();
        FieldVector<T> r = residual(x, z);
        FieldVector<T> move = z.subtract(anchor);
        return entropy.multiply(1 - parameters.beta())
                .subtract(givenInput)
                .add(givenTarget(z).multiply(parameters.beta()))
                .add(lambda.dotProduct(r).multiply(1 - parameters.perturbation()))
                .add(r.dotProduct(r).multiply(parameters.penalty() / 2))
                .add(move.dotProduct(q.operate(move)).multiply(parameters.proximalWeight() / 2));
    }

    /** Returns H(U|Y). */
    T givenTarget(FieldVector<T> z) {
        FieldVector<T> m = throughTarget.operate(z);
        return targetWeights.ebeMultiply(m).dotProduct(log(m)).negate();
    }
}
