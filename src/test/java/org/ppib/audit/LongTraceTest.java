package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

@Tag("slow")
class LongTraceTest {
    @Test
    void aMillionStepsAndTenThousandInputsFitASmallHeap() throws IOException, InterruptedException {
        // A quarter of the 64 MB that is promised: two numbers kept for each step would not fit.
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output.lines()).containsSubsequence("1000000 steps, 13 hold", "3 steps, 13 hold");
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            audit(Examples.random(1, 2, 2, 1), 1_000_000);
            audit(Examples.random(2, 10_000, 2, 1), 3);
        }

        /** The uniform mechanism with no multipliers is a fixed point of the algorithm. */
        private static void audit(JointDistribution joint, int steps) {
            double[] z = new double[2 * joint.inputs()];
            Arrays.fill(z, 0.5);
            Iterate uniform = Iterate.of(new double[] {0.5, 0.5}, z, new double[2 * (1 + joint.secrets())]);
            Diagnoser auditor = new Diagnoser();
            auditor.start(joint, AdmmParameters.of(7, 11, 0.7, 60, 0.1).withMetric(joint.inputMarginal()));
            for (int k = 0; k <= steps; k++) {
                auditor.accept(uniform);
            }
            AuditReport report = auditor.result().report();
            long holding = report.findings().stream()
                    .filter(finding -> finding.verdict() == Verdict.HOLDS)
                    .count();
            System.out.println(report.steps() + " steps, " + holding + " hold");
        }
    }
}
