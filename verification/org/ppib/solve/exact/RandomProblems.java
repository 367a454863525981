package org.ppib.solve.exact;

import java.util.SplittableRandom;
import org.ppib.model.JointDistribution;

/** Seeded problems of the kinds that real tables give. */
final class RandomProblems {
    private RandomProblems() {}

    enum Kind {
        /** Dirichlet(½) over all cells. */
        DENSE,
        /** Most cells exactly zero. */
        SPARSE,
        /** Small whole counts, so with zeros and ties. */
        COUNTS,
        /** S is a function of X. */
        SECRET_IN_INPUT,
        /** Inputs whose probabilities span six orders of magnitude. */
        RARE_LETTERS
    }

    record Problem(long seed, Kind kind, JointDistribution joint, double beta) {
        @Override
        public String toString() {
            return "seed " + seed + ", " + kind + ", " + joint.secrets() + " by " + joint.inputs() + " by "
                    + joint.targets() + ", beta " + beta;
        }
    }

    /** Draws 2 to 6 secrets, 2 to {@code maxInputs} inputs, and β log-uniformly from 1 to {@code maxBeta}. */
    static Problem draw(long seed, int maxInputs, int targets, double maxBeta) {
        SplittableRandom random = new SplittableRandom(seed);
        Kind kind = Kind.values()[Math.floorMod(seed, Kind.values().length)];
        int secrets = random.nextInt(2, 7);
        int inputs = random.nextInt(2, maxInputs + 1);
        double beta = Math.pow(maxBeta, random.nextDouble());
        double density = random.nextDouble(0.1, 0.6);
        double[][][] weights = new double[secrets][inputs][targets];
        for (int x = 0; x < inputs; x++) {
            int secret = random.nextInt(secrets);
            double scale = kind == Kind.RARE_LETTERS ? Math.pow(1e-6, random.nextDouble()) : 1;
            for (int s = 0; s < secrets; s++) {
                for (int y = 0; y < targets; y++) {
                    double draw = Math.pow(random.nextGaussian(), 2);
                    weights[s][x][y] = switch (kind) {
                        case DENSE, RARE_LETTERS -> scale * draw;
                        case SPARSE -> random.nextDouble() < density ? draw : 0;
                        case COUNTS -> Math.floor(5 * density * draw);
                        case SECRET_IN_INPUT -> s == secret ? draw : 0;
                    };
                }
            }
        }
        weights[0][0][0] += 1;
        return new Problem(seed, kind, JointDistribution.of(weights), beta);
    }
}
