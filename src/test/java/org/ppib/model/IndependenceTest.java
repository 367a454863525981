package org.ppib.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ppib.audit.Auditor;
import org.ppib.io.TraceWriter;

class IndependenceTest {
    /** The first letter has no weight, and the last is alone in its stratum. */
    private static final JointDistribution JOINT = JointDistribution.of(new double[][][] {
                {{0}, {0}}, {{1}, {2}}, {{2}, {1}}, {{1}, {1}}
            })
            .withIndependence(Independence.of(new int[] {7, 5, 5, 7}, new int[] {0, 0, 1, 1}));

    @Test
    void itFollowsTheLettersIntoTheSupportAndLeavesWithTheSecret() {
        assertThat(JOINT.support().independence().tables(0)).isDeepEqualTo(new int[][][] {{{0}, {1}}, {{2}}});
        assertThat(JOINT.independence().isPlain()).isFalse();
        assertThat(JOINT.withoutSecret().independence().isPlain()).isTrue();
    }

    @Test
    void wrongSizesAreRefused() {
        assertThatThrownBy(() -> Independence.of(new int[2], new int[3])).hasMessageContaining("groups[0] has 3");
        assertThatThrownBy(() -> Independence.of(new int[2])).hasMessageContaining("one secret");
        assertThatThrownBy(() -> JOINT.withIndependence(Independence.plain(3))).hasMessageContaining("S has 4");
    }

    @Test
    void theAuditorAndTracesRefuseIt(@TempDir Path folder) throws Exception {
        AdmmParameters parameters = AdmmParameters.of(2, 1, 0.5, 1, 0);
        try (TraceWriter trace = TraceWriter.create(folder.resolve("trace.jsonl"))) {
            for (RunListener listener : List.<RunListener>of(new Auditor(), trace)) {
                assertThatThrownBy(() -> listener.start(JOINT, parameters))
                        .hasMessageContaining("is for the paper's problem only");
            }
        }
    }
}
