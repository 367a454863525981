package org.ppib;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The made-up borrowers of examples/loans.csv and examples/loans-new.csv. Run this file to write them again. */
public final class SyntheticLoans {
    private static final List<String> JOBS = List.of("clerk", "driver", "engineer", "nurse", "");
    private static final double[] JOB_IN_A = {0.18, 0.30, 0.35, 0.14, 0.03};
    private static final double[] JOB_IN_B = {0.34, 0.10, 0.15, 0.38, 0.03};
    private static final double[] JOB_LOG_ODDS = {-1, -1, 1.5, 1, 0};

    private SyntheticLoans() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of("examples/loans.csv"), fitted());
        Files.writeString(Path.of("examples/loans-new.csv"), heldOut());
    }

    public static String fitted() {
        return table(2000, 1);
    }

    public static String heldOut() {
        return table(1000, 2);
    }

    public static String table(int rows, long seed) {
        Random random = new Random(seed);
        StringBuilder table = new StringBuilder("id,group,job,age,repaid\n");
        for (int row = 1; row <= rows; row++) {
            boolean inB = random.nextDouble() < 0.4;
            double[] shares = inB ? JOB_IN_B : JOB_IN_A;
            int job = 0;
            for (double left = random.nextDouble(); job < shares.length - 1 && left >= shares[job]; job++) {
                left -= shares[job];
            }
            int age = 20 + random.nextInt(inB ? 35 : 45);
            boolean repaid = random.nextDouble() < 1 / (1 + StrictMath.exp(-JOB_LOG_ODDS[job] - (age - 40) / 8.0));
            table.append(
                    row + "," + (inB ? "B" : "A") + "," + JOBS.get(job) + "," + age + "," + (repaid ? "yes" : "no"));
            table.append('\n');
        }
        return table.toString();
    }
}
