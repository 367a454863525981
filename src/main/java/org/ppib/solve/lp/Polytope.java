package org.ppib.solve.lp;

import java.util.Arrays;
import org.ppib.numeric.DoubleArrays;
import org.ppib.solve.projection.ReducedProblem;

/**
 * The posteriors that a symbol may have, as equations in unknowns that are not negative. The first unknowns are the
 * shares w of the merged inputs. The first equation is Σw = 1, and the others have a right side of zero.
 *
 * <p>Under independence those are Gᵀw = 0. Under a least ratio R, let h = P(u|g)/P(u) for each group, which is linear in
 * w. They then put h between RM and M, with a further unknown M for each table and a slack for each equation.
 */
public final class Polytope {
    public final ReducedProblem problem;
    public final int equations;
    public final int unknowns;

    /** The merged inputs of a secret group have the same column. */
    final int[] columnOf;

    /** The columns in units of parity, indexed [equation][column]. */
    final double[][] byEquation;

    /** Each column over its largest entry. So scaled, a rare secret's tiny but essential share is of ordinary size. */
    final double[][] scaled;

    /** That divisor for each unknown. It is at least one. */
    final double[] sizes;

    /** Table t has the groups from {@code tableStart[t]} to just before the next. Independence needs none. */
    private final int[] tableStart;

    private final double ratio;

    private Polytope(ReducedProblem problem, int[] tableStart, double ratio) {
        this.problem = problem;
        this.tableStart = tableStart;
        this.ratio = ratio;
        int rank = problem.basis.rank;
        int tables = tableStart.length - 1;
        equations = 1 + (tables > 0 ? 2 * rank : rank);
        int further = tables > 0 ? tables + 2 * rank : 0;
        unknowns = problem.count + further;
        byEquation = new double[equations][problem.secretGroups + further];
        Arrays.fill(byEquation[0], 0, problem.secretGroups, 1);
        for (int i = 1; i < equations; i++) {
            int j = (i - 1) % rank;
            DoubleArrays.addScaled(
                    byEquation[i], problem.basis.parityScale[j], problem.basis.byFunction[j], 0, problem.secretGroups);
        }
        for (int t = 0; t < tables; t++) {
            for (int g = tableStart[t]; g < tableStart[t + 1]; g++) {
                int slack = problem.secretGroups + tables + g;
                byEquation[1 + g][problem.secretGroups + t] = -1;
                byEquation[1 + g][slack] = 1;
                byEquation[1 + rank + g][problem.secretGroups + t] = -ratio;
                byEquation[1 + rank + g][slack + rank] = -1;
            }
        }
        scaled = new double[byEquation[0].length][equations];
        double[] largest = new double[scaled.length];
        for (int c = 0; c < scaled.length; c++) {
            for (int i = 0; i < equations; i++) {
                scaled[c][i] = byEquation[i][c];
            }
            largest[c] = DoubleArrays.maxAbs(scaled[c]);
            scaled[c] = DoubleArrays.scaled(1 / largest[c], scaled[c]);
        }
        columnOf = Arrays.copyOf(problem.groupOf, unknowns);
        sizes = new double[unknowns];
        for (int a = 0; a < unknowns; a++) {
            columnOf[a] = a < problem.count ? columnOf[a] : problem.secretGroups + a - problem.count;
            sizes[a] = largest[columnOf[a]];
        }
    }

    /** Returns whether the posteriors form a polytope. Under a leakage budget they do not. */
    public static boolean exists(ReducedProblem problem) {
        return problem.relaxation == null
                || problem.relaxation.privacy.leastRatio().isPresent();
    }

    /** Returns the polytope of a problem for which one {@link #exists}. */
    public static Polytope of(ReducedProblem problem) {
        return problem.relaxation == null
                ? new Polytope(problem, new int[1], 1)
                : new Polytope(
                        problem,
                        problem.relaxation.tableStart,
                        problem.relaxation.privacy.leastRatio().orElseThrow());
    }

    /** Returns the part that is perfectly private. */
    public Polytope independent() {
        return ratio == 1 ? this : new Polytope(problem, tableStart, 1);
    }

    /** Returns how much larger than usual an unknown's score must be to have the usual effect on a vertex. */
    public double size(int unknown) {
        return sizes[unknown];
    }

    /** Returns an entry of an unknown's scaled column. */
    public double entry(int equation, int unknown) {
        return scaled[columnOf[unknown]][equation];
    }

    /** Turns a dual solution into ν. */
    double[] nu(double[] dual) {
        double[] nu = new double[problem.basis.rank];
        for (int i = 1; i < equations; i++) {
            int j = (i - 1) % nu.length;
            nu[j] -= dual[i] * problem.basis.parityScale[j];
        }
        return nu;
    }

    /**
     * Returns how much of P(X) must join what some vertices leave of it, for that to be a symbol. Under independence
     * none must.
     *
     * @param left the share that is left of each merged input
     */
    double shortfall(double[] left) {
        double most = 0;
        for (int t = 0; t + 1 < tableStart.length; t++) {
            double lowest = Double.POSITIVE_INFINITY;
            double highest = 0;
            for (int g = tableStart[t]; g < tableStart[t + 1]; g++) {
                double height = 0;
                for (int a = 0; a < problem.count; a++) {
                    height += left[a] * problem.weight[a] * byEquation[1 + g][columnOf[a]];
                }
                lowest = Math.min(lowest, height);
                highest = Math.max(highest, height);
            }
            most = Math.max(most, (ratio * highest - lowest) / (1 - ratio));
        }
        return most;
    }

    /** Returns a bound on what leaving a unit of a merged input's probability adds to the {@link #shortfall}. */
    double mostShortfall(int input) {
        return tableStart.length > 1 ? sizes[input] * ratio / (1 - ratio) : 0;
    }
}
