package org.ppib.solve.admm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.kernel.core.Admm;
import org.ppib.solve.Settings;
import org.ppib.solve.Status;
import org.ppib.solve.search.Deadline;

class RunContextTest {
    @Test
    void theDefaultScheduleReusesOneWorkspaceAcrossRunsAndStarts() {
        Settings settings = Settings.defaults();
        Set<Admm> workspaces = new HashSet<>();
        RunContext context = new RunContext(Examples.paper(), settings, Deadline.of(settings), (kernel, errorBound) -> {
            workspaces.add(kernel);
            return kernel.step(errorBound);
        });

        RunResult result =
                new MultiStart(context, new AdaptiveSchedule(context)).best(RatePenalty.linear(25), List.of(), 3);

        assertThat(result.status()).isEqualTo(Status.STATIONARY);
        assertThat(context.steps()).as("steps, four to a run").isGreaterThan(40);
        assertThat(workspaces).hasSize(1);
    }
}
