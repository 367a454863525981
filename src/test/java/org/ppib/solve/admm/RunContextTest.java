package org.ppib.solve.admm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ppib.Examples;
import org.ppib.kernel.Admm;
import org.ppib.model.ErrorSchedule;
import org.ppib.solve.Settings;
import org.ppib.solve.search.Deadline;
import org.ppib.solve.search.SearchSettings;
import org.ppib.solve.search.Termination;

class RunContextTest {
    @Test
    void theDefaultScheduleReusesOneWorkspaceAcrossRunsAndStarts() {
        OptionalDouble derived = OptionalDouble.empty();
        AdmmChoices tuned = new AdmmChoices(
                false,
                derived,
                derived,
                derived,
                derived,
                true,
                new ErrorSchedule(0, 1),
                false,
                derived,
                true,
                OptionalInt.empty(),
                Optional.empty());
        SearchSettings settings = Settings.defaults().search();
        Set<Admm> workspaces = new HashSet<>();
        RunContext context =
                new RunContext(Examples.paper(), settings, tuned, Deadline.of(settings), (kernel, errorBound) -> {
                    workspaces.add(kernel);
                    return kernel.step(errorBound);
                });

        RunResult result =
                new MultiStart(context, new AdaptiveSchedule(context)).best(RatePenalty.linear(25), List.of(), 3);

        assertThat(result.status()).isEqualTo(Termination.STATIONARY);
        assertThat(context.steps()).as("steps, four to a run").isGreaterThan(40);
        assertThat(workspaces).hasSize(1);
    }
}
