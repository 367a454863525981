package org.ppib;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The made-up people of examples/applicants.csv and examples/applicants-new.csv. Run this file to write them again. */
public final class SyntheticApplicants {
    private static final List<String> JOBS = List.of("driver", "engineer", "trader", "teacher", "clerk", "nurse");
    private static final int[] PAY = {30, 52, 40, 38, 28, 36};
    private static final List<String> HOMES = List.of("rents", "mortgage", "owns");
    private static final List<String> REGIONS = List.of("north", "east", "south", "west");

    private SyntheticApplicants() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of("examples/applicants.csv"), fitted());
        Files.writeString(Path.of("examples/applicants-new.csv"), heldOut());
    }

    public static String fitted() {
        return table(3000, 1);
    }

    public static String heldOut() {
        return table(2000, 2);
    }

    public static String table(int rows, long seed) {
        Random random = new Random(seed);
        StringBuilder table = new StringBuilder("id,group,job,age,income,debt,home,region,late,repaid\n");
        for (int row = 1; row <= rows; row++) {
            boolean inB = random.nextDouble() < 0.4;
            int job = random.nextInt(4) + (inB ? random.nextInt(3) : random.nextInt(2));
            int age = 20 + random.nextInt(inB ? 35 : 45);
            long income = Math.round(
                    PAY[job] * StrictMath.exp((age - 40) / 80.0 - (inB ? 0.2 : 0) + random.nextGaussian() / 4));
            double debt = random.nextInt(80) / 100.0;
            int home = Math.min(2, (int) (random.nextDouble() * age / 18));
            int region = random.nextInt(3) + (inB ? random.nextInt(2) : 0);
            int late = (int) (-StrictMath.log1p(-random.nextDouble()) * (0.4 + 2 * debt));
            double logOdds = 2.2 + 2.5 * StrictMath.log(income / 35.0) - 4 * debt + 0.6 * home - 0.8 * late;
            List<Object> cells = List.of(
                    row,
                    inB ? "B" : "A",
                    JOBS.get(job),
                    age,
                    random.nextInt(20) == 0 ? "" : income,
                    debt,
                    HOMES.get(home),
                    REGIONS.get(region),
                    late,
                    random.nextDouble() < 1 / (1 + StrictMath.exp(-logOdds)) ? "yes" : "no");
            table.append(String.join(",", cells.stream().map(String::valueOf).toList()))
                    .append('\n');
        }
        return table.toString();
    }
}
