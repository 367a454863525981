package org.ppib.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.io.MechanismFile;
import org.ppib.io.TableOptions;

/** How often the 95% bound covers the population's distance of 0.3, when 200 clusters have several rows each. */
class ClusterCoverageTest {
    private static final TableOptions PLAIN = TableOptions.of(List.of(), List.of(), List.of());

    @TempDir
    Path folder;

    /** The worst cases: a person's rows are equal, and the two groups in a household always differ. */
    private static String cluster(String design, int id, Random random) {
        boolean typical = random.nextDouble() < 0.65;
        String first = id + ",A," + (typical ? 0 : 1) + ",0\n";
        String second = id + ",B," + (typical ? 1 : 0) + ",0\n";
        return switch (design) {
            case "five rows" -> (id % 2 == 0 ? first : second).repeat(5);
            case "one to nine rows" -> (id % 2 == 0 ? first : second).repeat(1 + random.nextInt(9));
            default -> (first + second).repeat(2);
        };
    }

    /** Returns the coverage without and with the clusters. */
    private double[] coverage(String design, int trials) throws IOException {
        MechanismFile file = MechanismFile.read(Files.writeString(folder.resolve("m.json"), """
                {"format": "ppib-mechanism/1", "table": {"x": ["x"], "y": ["y"], "s": ["g"]},
                 "inputs": [["0"], ["1"]], "channel": [[1, 0], [0, 1]]}"""));
        Random random = new Random(1);
        double[] covered = new double[2];
        for (int trial = 0; trial < trials; trial++) {
            Path table = Files.writeString(
                    folder.resolve("t.csv"),
                    IntStream.range(0, 200)
                            .mapToObj(id -> cluster(design, id, random))
                            .collect(Collectors.joining("", "id,g,x,y\n", "")));
            for (int i = 0; i < 2; i++) {
                double bound = Evaluation.of(file, table, i == 0 ? PLAIN : PLAIN.withCluster("id"))
                        .groupDistanceBound()
                        .orElseThrow();
                covered[i] += bound >= 0.3 ? 1.0 / trials : 0;
            }
        }
        return covered;
    }

    @Test
    void groupsThatShareClustersWidenTheBound() throws IOException {
        MechanismFile file = MechanismFile.read(Files.writeString(folder.resolve("m.json"), """
                {"format": "ppib-mechanism/1", "table": {"x": ["x"], "y": ["y"], "s": ["g"]}, "inputs": [["0"]], "channel": [[1]]}"""));
        Path table = Files.writeString(
                folder.resolve("t.csv"),
                IntStream.range(0, 200)
                        .mapToObj(i -> i % 100 + "," + i / 100 + ",0,0\n")
                        .collect(Collectors.joining("", "id,g,x,y\n", "")));

        assertThat(Evaluation.of(file, table, PLAIN.withCluster("id"))
                        .groupDistanceBound()
                        .orElseThrow())
                .isCloseTo(Math.sqrt(100 * 0.02 * 0.02 * Math.log(20) / 2), within(1e-12));
    }

    @Test
    void onlyTheBoundThatCountsClustersCovers() throws IOException {
        double[] covered = coverage("five rows", 100);

        assertThat(covered[0]).isLessThan(0.95);
        assertThat(covered[1]).isGreaterThan(0.95);
    }

    @Tag("deep")
    @ParameterizedTest
    @ValueSource(strings = {"five rows", "one to nine rows", "both groups"})
    void itCoversInEveryDesign(String design) throws IOException {
        double[] covered = coverage(design, 2000);
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f%% without clusters, %.1f%% with them%n",
                design,
                100 * covered[0],
                100 * covered[1]);

        assertThat(covered[0]).isLessThan(0.95);
        assertThat(covered[1]).isGreaterThan(0.95);
    }
}
