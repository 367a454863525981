package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlagsTest {
    private static final Pattern STRING = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*\"");

    /** The string literals of every package but those that print for the command line. */
    private static List<String> libraryStrings() throws IOException {
        List<String> strings = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.getParent().endsWith("cli") && !file.getParent().endsWith("report")) {
                    STRING.matcher(Files.readString(file)).results().forEach(found -> strings.add(found.group()));
                }
            }
        }
        return strings;
    }

    @Test
    void theLibraryNamesNoFlagAndOnlySettingsThatHaveOne() throws IOException {
        assertThat(libraryStrings())
                .allSatisfy(text -> assertThat(text).doesNotContainPattern("--[a-z]"))
                .anyMatch(Flags.SETTING.asPredicate())
                .map(Flags::spell)
                .allSatisfy(text -> assertThat(text).doesNotContainPattern(Flags.SETTING));
    }

    @Test
    void everySettingIsPublicAndEveryFlagIsInTheHelp() throws IOException {
        String api = Files.readString(Path.of("src/test/resources/public-api.txt"));
        String help = Main.COMMANDS.stream()
                .map(command -> Cli.run(command, "--help").out())
                .collect(Collectors.joining());

        Flags.BY_SETTING.forEach((setting, flag) -> {
            assertThat(api).contains(" " + setting + "(");
            assertThat(help).containsPattern(flag.split(" ", -1)[0] + "[ =]");
        });
    }

    @Test
    void theUsersOwnTextIsLeftAlone(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(
                folder.resolve("Goal.rate.csv"), "x,y,s\nGoal.rate,0,a\nb,1,a\nGoal.rate,0,b\nb,1,b\n");

        assertThat(Cli.run("solve", table, "--x=x", "--y=y", "--s=s", "--rate=1")
                        .out())
                .contains("  Goal.rate  ");
        assertThat(Cli.run("solve", table, "--x=Goal.beta", "--y=y", "--s=s", "--rate=1")
                        .err())
                .contains("'Goal.beta'", "Goal.rate.csv");
        assertThat(Flags.spell("the secret's 'it's Goal.rate' needs the file's Goal.beta."))
                .isEqualTo("the secret's 'it's Goal.rate' needs the file's --beta.");
    }

    @Test
    void longListsOfOptionsHaveHeadingsAndOnlyOptionsThatDoSomething() {
        assertThat(Cli.run("solve", "--help").out())
                .containsSubsequence("The goal:", "--beta", "The table:", "--x", "The ADMM:", "--rho", "--json");
        for (String command : List.of("audit", "conform", "release")) {
            assertThat(Cli.run(command, "--help").out()).contains("--json").doesNotContain("--bits");
            assertThat(Cli.run(command, "--bits").err()).doesNotContain("Unknown option");
        }
    }

    @Test
    void argumentsAreSpeltAsOnTheCommandLine() {
        assertThat(Flags.spell(
                        "try TableOptions.withBins(\"a$ (b)\", Bins.quantiles(5)), TableOptions.withSkippedLines(2)"
                                + " or TableOptions.withDecimalMark(','), not 'Goal.keeper'"))
                .isEqualTo("try --bin a$ (b):5, --skip 2 or --decimal comma, not 'Goal.keeper'");
    }
}
