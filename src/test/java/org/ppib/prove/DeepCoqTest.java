package org.ppib.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.solve.Progress;

/** Coq proves the whole theorem of random results. It needs Coq, and reports/proved.md has its figures. */
@Tag("deep")
class DeepCoqTest {
    private static final int PROBLEMS = 200;
    private static final int BATCHES = 4;

    @Test
    void coqConfirmsTheJavaCheckersBound(@TempDir Path folder) throws IOException {
        List<RandomResults> results = IntStream.range(0, PROBLEMS)
                .mapToObj(seed -> RandomResults.of(seed, 3))
                .toList();
        SoftAssertions softly = new SoftAssertions();
        StringBuilder[] batches = new StringBuilder[BATCHES];
        Arrays.setAll(batches, i -> new StringBuilder("From Ppib Require Import Soundness.\n"));
        for (int i = 0; i < PROBLEMS; i++) {
            RandomResults result = results.get(i);
            softly.assertThat(result.loss()).as("loss, %s", result.name()).isLessThan(result.explainedLoss());
            if (result.solution().gap().orElseThrow() <= 1e-6) {
                softly.assertThat(result.gap()).as("gap, %s", result.name()).isLessThanOrEqualTo(2e-6);
            }
            if (result.boxes() > CoqProof.MOST_BOXES) {
                // The command refuses these. Only a search that gave up may leave one.
                softly.assertThat(result.solution().gap().orElseThrow())
                        .as(result.name())
                        .isGreaterThan(1e-6);
                System.out.println("past the limit, with " + result.boxes() + " boxes: " + result.name());
                continue;
            }
            CoqText text = new CoqText(result.theorem());
            String modules = "Module Seed%s.\n%s\nModule Evidence.\n%s\nEnd Evidence.\n%s\nEnd Seed%s.\n"
                    .formatted(i, text.table(), text.evidence(), text.result(), i);
            batches[i % BATCHES].append(modules.replaceAll("(?m)^From .*$", ""));
        }
        List<RandomResults> certified = results.stream()
                .filter(result -> result.solution().gap().orElseThrow() <= 1e-6)
                .toList();
        System.out.printf(
                "certified %d, their largest gap %.2e, largest loss %.2e%n",
                certified.size(),
                certified.stream().mapToDouble(RandomResults::gap).max().orElseThrow(),
                results.stream().mapToDouble(RandomResults::loss).max().orElseThrow());

        CoqProject.write(folder, new CoqText(results.get(0).theorem()));
        for (int i = 0; i < BATCHES; i++) {
            Files.writeString(folder.resolve("Batch" + i + ".v"), batches[i]);
            Files.writeString(folder.resolve("_CoqProject"), "Batch" + i + ".v\n", StandardOpenOption.APPEND);
        }
        softly.assertThat(CoqProject.check(folder, Progress.NONE)).isEmpty();
        softly.assertAll();
        assertThat(folder.resolve("Batch" + (BATCHES - 1) + ".vo")).exists();
    }
}
