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
                .mapToObj(seed -> RandomResults.of(seed, 4))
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
            CoqText text = new CoqText(result.theorem());
            String modules = "Module Seed%s.\n%s\nModule Evidence.\n%s\nEnd Evidence.\n%s\nEnd Seed%s.\n"
                    .formatted(i, text.table(), text.evidence(), text.result(), i);
            batches[i % BATCHES].append(modules.replaceAll("(?m)^From .*$", ""));
        }
        System.out.printf(
                "certified %d, within 2e-6 %d, largest gap %.2e, largest loss %.2e, most boxes %d%n",
                results.stream()
                        .filter(result -> result.solution().gap().orElseThrow() <= 1e-6)
                        .count(),
                results.stream().filter(result -> result.gap() <= 2e-6).count(),
                results.stream().mapToDouble(RandomResults::gap).max().orElseThrow(),
                results.stream().mapToDouble(RandomResults::loss).max().orElseThrow(),
                results.stream()
                        .mapToInt(result ->
                                result.theorem().boxes.certificate.cells().size() / 2 + 1)
                        .max()
                        .orElseThrow());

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
