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

class FlagsTest {
    private static final Pattern STRING = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*\"");

    /** The string literals of every package but cli. */
    private static List<String> libraryStrings() throws IOException {
        List<String> strings = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.getParent().endsWith("cli")) {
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
    void argumentsAreSpeltAsOnTheCommandLine() {
        assertThat(Flags.spell(
                        "try TableOptions.withBins(\"a$ (b)\", Bins.quantiles(5)), TableOptions.withSkippedLines(2)"
                                + " or TableOptions.withDecimalMark(','), not 'Goal.keeper'"))
                .isEqualTo("try --bin a$ (b):5, --skip 2 or --decimal comma, not 'Goal.keeper'");
    }
}
