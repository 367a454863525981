package org.ppib.prove;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.CertificateChecker;
import org.ppib.model.Goal;
import org.ppib.model.Independence;
import org.ppib.model.JointDistribution;
import org.ppib.model.Privacy;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;

/** A solved problem of any kind, with exact zeros, rare letters and β up to 1e5, and its theorem. */
record RandomResults(String name, Solution solution, Theorem theorem, double javaBound) {
    static RandomResults of(int seed, int mostClasses) {
        SplittableRandom random = new SplittableRandom(seed);
        int kind = seed % 7;
        int secrets = kind >= 4 ? 4 : random.nextInt(2, 4);
        int inputs = random.nextInt(5, 10);
        int targets = seed % 4 == 0 ? mostClasses : 2;
        boolean rare = seed % 3 == 0;
        int rareInput = rare ? random.nextInt(inputs) : -1;
        int rareSecret = rare && random.nextBoolean() ? 0 : -1;
        int rareTarget = rare && random.nextBoolean() ? 0 : -1;
        double[][][] counts = new double[secrets][inputs][targets];
        for (int s = 0; s < secrets; s++) {
            for (int x = 0; x < inputs; x++) {
                for (int y = 0; y < targets; y++) {
                    double scale = !rare || x == rareInput || s == rareSecret || y == rareTarget ? 1 : 1e7;
                    counts[s][x][y] = random.nextInt(4) == 0 ? 0 : scale * Math.ceil(Math.exp(random.nextDouble(5)));
                }
            }
        }
        JointDistribution joint =
                JointDistribution.of(counts).withExactWeights((s, x, y) -> BigDecimal.valueOf(counts[s][x][y]));
        int[] halves = {0, 0, 1, 1};
        int[] parity = {0, 1, 0, 1};
        if (kind >= 4) {
            joint = joint.withIndependence(
                    kind == 5 ? Independence.of(new int[4], halves, parity) : Independence.of(halves, parity));
        }
        joint = joint.support();
        Privacy privacy = switch (kind) {
            case 1 -> Privacy.NONE;
            case 2, 6 -> Privacy.leakage(Math.pow(10, -random.nextInt(2, 6)));
            case 3 -> Privacy.ratio(random.nextInt(5, 10) / 10.0);
            default -> Privacy.PERFECT;
        };
        Goal goal = switch (seed % 5) {
            case 0 -> Goal.rate(random.nextInt(1, 80) / 100.0);
            case 1 -> Goal.maxUtility();
            case 2 -> Goal.beta(Math.pow(10, random.nextInt(3, 6)));
            default -> Goal.beta(Math.ceil(Math.pow(10, random.nextDouble(1, 3.5))) / 10);
        };
        Solution solution = Solver.solve(
                joint,
                goal,
                Settings.defaults()
                        .withPrivacy(privacy)
                        .withBoxProof()
                        .withMaxIterations(400)
                        .withThreads(1));
        Certificate own = solution.certificate().orElse(BoxCertificates.withoutTree(joint));
        Certificate boxes = BoxCertificates.converted(own, joint.targets()).orElseThrow();
        CountTable table = new CountTable(joint, privacy);
        ExactChannel channel = ExactChannel.near(solution.mechanism().toArray(), table, goal);
        return new RandomResults(
                "seed " + seed + (rare ? ", rare letters, " : ", ") + targets + " classes, " + goal + ", " + privacy,
                solution,
                new Theorem(table, goal, new BoxProof(table, boxes), channel),
                CertificateChecker.lowerBound(joint, privacy, own));
    }

    /** How much weaker the bound for Coq is than the Java checker's, in the units of the goal. */
    double loss() {
        return (javaBound - theorem.boxes.bound) / (theorem.goal.isTradeOff() ? 1 : theorem.boxes.certificate.beta());
    }

    /** CoqInterval's logarithm is good to 7e-13 of its size, and β multiplies that in H(Y) and again in each leaf. */
    double explainedLoss() {
        return 1e-10 + 5e-12 * (theorem.goal.isTradeOff() ? theorem.boxes.certificate.beta() : 1);
    }

    int boxes() {
        return theorem.boxes.certificate.cells().size() / 2 + 1;
    }

    double gap() {
        return theorem.upper.subtract(theorem.lower).doubleValue();
    }
}
