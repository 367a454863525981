package org.ppib.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.cli.Cli;
import org.ppib.io.MechanismFile;

/** How often a release warns of a change, in samples of the fitted population and of one whose incomes have risen by half. */
class DriftTest {
    private static final int[] RELEASED = {20, 200, 2000};

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    /** It has a skewed number with gaps, a count, a few jobs, and 300 towns of which most are rare. */
    private Path sample(int rows, double incomes) throws IOException {
        StringBuilder table = new StringBuilder("g,income,late,job,town,y\n");
        for (int i = 0; i < rows; i++) {
            int g = random.nextInt(2);
            double wealth = random.nextGaussian() + 0.5 * g;
            int late = (int) -Math.log(random.nextDouble());
            String income =
                    random.nextInt(20) == 0 ? "" : Long.toString(Math.round(incomes * 30_000 * Math.exp(wealth / 2)));
            table.append(g + "," + income + "," + late + ",j" + random.nextInt(4 + g) + ",t"
                    + (int) (300 * Math.pow(random.nextDouble(), 2)) + ","
                    + (wealth - late + random.nextGaussian() > 0 ? 1 : 0) + "\n");
        }
        return Files.writeString(folder.resolve("t.csv"), table);
    }

    private MechanismFile fit(int rows, String inputs) throws IOException {
        Path saved = folder.resolve("m.json");
        Cli.run(Stream.concat(
                        Stream.of("solve", sample(rows, 1), "--y=y", "--s=g", "--rate=0", "--out", saved),
                        Stream.of(inputs.split(" ", -1)))
                .toArray());
        return MechanismFile.read(saved);
    }

    private int warned(MechanismFile file, int rows, double incomes, int samples) throws IOException {
        int warned = 0;
        for (int i = 0; i < samples; i++) {
            List<String> warnings = Release.run(
                            file,
                            sample(rows, incomes),
                            Release.Options.defaults().withRandom(random),
                            Writer.nullWriter())
                    .warnings();
            warned += warnings.stream().anyMatch(warning -> warning.contains("changed since the fit")) ? 1 : 0;
        }
        return warned;
    }

    @Test
    void aChangeIsFoundAndChanceIsNot() throws IOException {
        MechanismFile file = fit(1000, "--learn");

        assertThat(warned(file, 200, 1, 30)).isZero();
        assertThat(warned(file, 200, 1.5, 10)).isEqualTo(10);
    }

    @Tag("deep")
    @ParameterizedTest
    @ValueSource(strings = {"--learn", "--x=income,late,job --bin=income:5"})
    void fewerThanOneInAHundredSamplesOfTheFittedPopulationWarn(String inputs) throws IOException {
        int alarms = 0;
        int[] found = new int[RELEASED.length];
        for (int fit = 0; fit < 40; fit++) {
            MechanismFile file = fit(fit % 2 == 0 ? 300 : 3000, inputs);
            for (int size = 0; size < RELEASED.length; size++) {
                alarms += warned(file, RELEASED[size], 1, 10);
                found[size] += warned(file, RELEASED[size], 1.5, 1);
            }
        }
        System.out.println(inputs + ": " + alarms + " false warnings in 1200; changes found of 40, by size: "
                + Arrays.toString(found));

        assertThat(alarms).isLessThan(12);
        assertThat(found[2]).isEqualTo(40);
    }
}
