package org.ppib.solve.projection;

import java.util.ArrayList;
import java.util.List;
import org.ppib.model.Independence;
import org.ppib.model.Privacy;
import org.ppib.numeric.CompensatedSum;
import org.ppib.numeric.DoubleArrays;

/**
 * A leakage budget or a least ratio, laid out for the solver. There is a row for each group g of each <em>table</em>,
 * which is one secret in one stratum c. Its function G is P(g, c|x), scaled to a largest value of one.
 */
public final class Relaxation {
    public final Privacy privacy;

    final Gap gap;

    /** Table t has the rows from {@code tableStart[t]} to just before {@code tableStart[t + 1]}. */
    public final int[] tableStart;

    /** π = P(g|c) of each row. */
    final double[] share;

    /** The largest P(g, c|x) of each row. */
    final double[] unit;

    final ConstraintBasis basis;

    /** The gap that is to be proved: in the objective, or in utility, which is β times as much in the objective. */
    public record Gap(double size, boolean ofUtility) {
        static final Gap NONE = new Gap(0, false);
    }

    /** From P(s, secret group) and the probability of each secret group. */
    Relaxation(Privacy privacy, Gap gap, Independence independence, double[][] secretGroup, double[] groupWeight) {
        this.privacy = privacy;
        this.gap = gap;
        List<double[][]> tables = new ArrayList<>();
        for (int secret = 0; secret < independence.secrets(); secret++) {
            tables.addAll(List.of(independence.split(secret, secretGroup)));
        }
        tableStart = new int[tables.size() + 1];
        for (int t = 0; t < tables.size(); t++) {
            tableStart[t + 1] = tableStart[t] + tables.get(t).length;
        }
        int count = tableStart[tables.size()];
        share = new double[count];
        unit = new double[count];
        double[] masses = new double[count];
        double[][] rows = new double[count][groupWeight.length];
        for (int t = 0; t < tables.size(); t++) {
            CompensatedSum total = new CompensatedSum();
            for (int i = tableStart[t]; i < tableStart[t + 1]; i++) {
                CompensatedSum mass = new CompensatedSum();
                double[] pair = tables.get(t)[i - tableStart[t]];
                for (int c = 0; c < pair.length; c++) {
                    mass.add(pair[c]);
                    rows[i][c] = pair[c] / groupWeight[c];
                }
                masses[i] = mass.value();
                total.add(masses[i]);
                unit[i] = DoubleArrays.maxAbs(rows[i]);
            }
            for (int i = tableStart[t]; i < tableStart[t + 1]; i++) {
                share[i] = masses[i] / total.value();
            }
        }
        basis = ConstraintBasis.ofRows(rows, unit, masses);
    }

    /** Returns a workspace for one symbol at a fixed price, whose multipliers are a search's unknowns from this offset. */
    public Multipliers alone(int offset, double price) {
        Multipliers alone = multipliers(1, offset, false);
        alone.rebase(new double[0][], price);
        return alone;
    }

    /** Returns a workspace for some symbols. Those of a whole mechanism are followed by the price, if there is one. */
    Multipliers multipliers(int symbols, int offset, boolean whole) {
        return privacy.kind() == Privacy.Kind.RATIO
                ? new RatioMultipliers(this, symbols, offset, whole)
                : new LeakageMultipliers(this, symbols, offset, whole);
    }

    /** Returns the number of unknowns that the price of a projection takes. */
    int prices() {
        return privacy.kind() == Privacy.Kind.LEAKAGE ? 1 : 0;
    }

    /** Adds ψ to multipliers of the rows as they are, which is how a certificate holds them. */
    public double[] withRelaxationTerm(double[] multipliers, double price) {
        double[] nu = new double[unit.length];
        DoubleArrays.multiply(nu, multipliers, unit);
        return basis.againstRows(multipliers(1, 0, false).withRelaxationTerm(nu, price));
    }
}
