package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.Examples;
import org.ppib.model.Goal;
import org.ppib.solve.Settings;
import org.ppib.solve.Solver;

class VerboseTest {
    private static Cli solve(String options) {
        return Cli.run((Object[]) ("solve examples/paper.json --json " + options).split(" ", -1));
    }

    private static double field(String line, String name) {
        return Double.parseDouble(line.replaceAll(".* " + name + "=(\\S+).*", "$1"));
    }

    private static JsonNode untimed(Cli run) {
        return ((ObjectNode) run.json()).without("seconds");
    }

    @ParameterizedTest
    @CsvSource({"--beta 25, columns, objective", "--rate 0.3, bracket, utility", "--max-utility, lp, utility"})
    void theRoundsEndAtTheResultAndDoNotChangeIt(String goal, String search, String figure) {
        Cli quiet = solve(goal);
        Cli verbose = solve(goal + " --verbose");

        assertThat(quiet.err()).isEmpty();
        assertThat(untimed(verbose)).isEqualTo(untimed(quiet));
        List<String> rounds =
                verbose.err().lines().filter(line -> line.startsWith(search)).toList();
        assertThat(rounds).isNotEmpty();
        for (int i = 0; i < rounds.size(); i++) {
            assertThat(field(rounds.get(i), "round")).isEqualTo(i + 1);
            assertThat(field(rounds.get(i), "work")).isPositive();
        }
        String last = rounds.get(rounds.size() - 1);
        double result = quiet.json().get(figure).asDouble();
        // The default gap.
        assertThat(field(last, figure)).isCloseTo(result, within(1e-6));
        assertThat(field(last, "bound")).isCloseTo(result, within(1e-6));
    }

    @Test
    void aSmallAlphabetLogsItsRestarts() {
        assertThat(solve("--beta 25 --symbols 1 --verbose").err()).contains("restarts round=1 starts=1 symbols=1");
    }

    @Test
    void anotherMethodIsRefused() {
        Cli run = solve("--beta 25 --method admm --verbose");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--verbose needs --method exact");
    }

    @Test
    void javaGetsTheSameRounds() {
        List<String> lines = new ArrayList<>();

        Solver.solve(
                Examples.paper(),
                Goal.beta(25),
                Settings.defaults().withLog(lines::add).withSeed(0));

        assertThat(lines)
                .hasSameSizeAs(solve("--beta 25 --verbose").err().lines().toList());
        assertThat(field(lines.get(0), "symbols")).isEqualTo(1);
        assertThat(field(lines.get(0), "cells")).isGreaterThan(1);
    }
}
