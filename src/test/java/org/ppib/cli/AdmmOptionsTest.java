package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmmOptionsTest {
    private static Cli solve(String options, Object... more) {
        String[] words = ("solve examples/paper.json --beta 25 --method admm " + options).split(" ", -1);
        return Cli.run(Stream.concat(Stream.of(words), Stream.of(more)).toArray());
    }

    @Test
    void theOptionsReachTheRuns(@TempDir Path folder) throws IOException {
        Path trace = folder.resolve("run.jsonl");

        Cli run = solve(
                "--rho 500 --tau 0.25 --gamma 4 --floor 0.01 --metric identity --inner gradient --error-scale 0.1"
                        + " --error-power 0.75 --stop paper --tolerance 1 --starts 2 --trace",
                trace);

        assertThat(run.exit()).as("%s", run).isZero();
        List<String> lines = Files.readAllLines(trace);
        assertThat(lines).as("two starts and the finish, of one step each").hasSize(9);
        JsonNode header = new ObjectMapper().readTree(lines.get(0));
        assertThat(Stream.of("/rho", "/tau", "/gamma", "/floor", "/errors/scale", "/errors/power")
                        .map(path -> header.at(path).asDouble()))
                .containsExactly(500.0, 0.25, 4.0, 0.01, 0.1, 0.75);
        assertThat(header.at("/q/0").asDouble(1)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "--rho 0, rho is 0",
        "--tau 2, tau is 2",
        "--gamma -1, gamma is -1",
        "--floor 0.5, floor is 0.5",
        "--tolerance 0, tolerance is 0",
        "--starts 0, starts is 0",
        "--error-power 1, needs --error-scale"
    })
    void aValueOutOfRangeIsNamed(String options, String message) {
        Cli run = solve(options);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
