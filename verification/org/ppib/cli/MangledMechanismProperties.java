package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class MangledMechanismProperties {
    private static final Path FROZEN = Path.of("src/test/resources/org/ppib/io/mechanism-1.json");
    private static final Pattern VALUE =
            Pattern.compile("\"[^\"]*\"|-?\\d[\\d.E-]*|true|false|null|\\[[^\\[\\]]*]|\\{[^{}]*}");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.E-]*");
    private static final String[] NUMBERS = "0 -1 1 2 1e99 -1e99 1e308 5e-324 4294967296".split(" ");
    private static final String[] STRAYS = "0 1e999 NaN null false \"\" \"x\" [] [[]] [0,1] {} , \0".split(" ");

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    @StatisticsReport(onFailureOnly = true)
    void checkGivesAVerdictOrAMessageAndNeverAStackTrace(@ForAll long seed) throws IOException {
        Path file = Files.createTempFile("mangled", ".json");
        try {
            String text = mangle(Files.readString(FROZEN), new Random(seed));
            Cli run =
                    Cli.run("check", Files.writeString(file, text), FROZEN.resolveSibling("mechanism-1.csv"), "--json");

            assertThat(run.err()).as(text).doesNotContain("\tat ", "Exception");
            if (run.exit() == 2) {
                assertThat(run.err()).as(text).startsWith("ppib: ");
                assertThat(run.out()).isEmpty();
            } else {
                assertThat(run.exit())
                        .as(text)
                        .isEqualTo(run.json().get("passed").asBoolean() ? 0 : 1);
            }
            Statistics.collect(run.exit());
            Statistics.coverage(exits ->
                    List.of(0, 1, 2).forEach(exit -> exits.check(exit).percentage(p -> p > 5)));
        } finally {
            Files.delete(file);
        }
    }

    /** Cuts the text short, changes a number, or puts a stray in the place of any key or value. */
    private static String mangle(String text, Random random) {
        if (random.nextInt(20) == 0) {
            return text.substring(0, random.nextInt(text.length()));
        }
        boolean numeric = random.nextBoolean();
        // The tree is most of the file, so the keys before it get a share of their own.
        int end = random.nextBoolean() ? text.indexOf("\"tree\"") : text.length();
        List<MatchResult> values = (numeric ? NUMBER : VALUE)
                .matcher(text)
                .region(0, end)
                .results()
                .toList();
        MatchResult value = values.get(random.nextInt(values.size()));
        String[] strays = numeric ? NUMBERS : STRAYS;
        return text.substring(0, value.start()) + strays[random.nextInt(strays.length)] + text.substring(value.end());
    }
}
