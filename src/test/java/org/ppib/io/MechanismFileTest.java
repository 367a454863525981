package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.certificate.StatedResult;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;

class MechanismFileTest {
    /** Written by the first release. Never write it again: it stands for the files that users have. */
    static final Path FROZEN = Path.of("src/test/resources/org/ppib/io/mechanism-1.json");

    static final Path TABLE = FROZEN.resolveSibling("mechanism-1.csv");

    @TempDir
    Path folder;

    private MechanismFile read(String text) throws IOException {
        return MechanismFile.read(Files.writeString(folder.resolve("m.json"), text.replace('\'', '"')));
    }

    private static Dataset frozenData() {
        return Dataset.read(TABLE, MechanismFile.read(FROZEN).table().orElseThrow());
    }

    @Test
    void everyNumberReadsBackExactly() throws IOException {
        Dataset data = frozenData();
        Solution solution = Solver.solve(data.joint(), Goal.rate(0.2), Settings.defaults());
        Path path = folder.resolve("m.json");
        try (Writer out = Files.newBufferedWriter(path)) {
            MechanismFile.write(out, solution, data);
        }
        MechanismFile file = MechanismFile.read(path);

        assertThat(file.mechanism().toArray())
                .isDeepEqualTo(solution.mechanism().toArray());
        assertThat(file.inputs()).contains(data.inputLabels());
        assertThat(file.rate()).hasValue(solution.figures().rate());
        assertThat(file.utility()).hasValue(solution.figures().utility());
        assertThat(file.leakage()).hasValue(solution.figures().leakage());
        assertThat(file.claim().goal()).isEqualTo(solution.goal());
        assertThat(file.claim().gap()).isEqualTo(solution.gap());
        assertThat(file.claim().certificate())
                .usingRecursiveComparison()
                .isEqualTo(solution.certificate().orElseThrow());
    }

    @Test
    void fileOfTheFirstReleaseIsRead() {
        MechanismFile file = MechanismFile.read(FROZEN);
        StatedResult claim = file.claim();

        assertThat(file.inputs().orElseThrow()).hasSize(6).contains(List.of("clerk", "<40"));
        assertThat(file.table().orElseThrow().bins().get("age").edges()).containsExactly(40);
        assertThat(file.released().orElseThrow()).hasSize(file.mechanism().symbols());
        assertThat(file.sampleSize()).isEqualTo(frozenData().sampleSize()).isPresent();
        assertThat(file.isPrivate()).isTrue();
        assertThat(claim.goal()).isEqualTo(Goal.beta(8));
        assertThat(claim.symbolLimit()).hasValue(4);
        assertThat(claim.optimalWithin()).hasValue(1e-3);
    }

    @Test
    void everyKeyOfTheFirstReleaseIsStillWritten() throws IOException {
        Dataset data = frozenData();
        StringWriter text = new StringWriter();
        Settings settings = Settings.defaults().withSymbols(4).withGap(1e-3);
        MechanismFile.write(text, Solver.solve(data.joint(), Goal.beta(8), settings), data);

        List<String> keys = Files.readAllLines(FROZEN).stream()
                .filter(line -> line.startsWith("  \""))
                .map(line -> line.substring(0, line.indexOf(':')))
                .toList();
        assertThat(keys).hasSizeGreaterThan(20);
        assertThat(text.toString()).contains(keys);
    }

    @Test
    void onlyFormatAndChannelAreNeededAndOtherKeysAreIgnored() throws IOException {
        MechanismFile file = read(
                "{'later': [{'channel': 1}], 'channel': [[0.25, 0.75]], 'inputs': null, 'format': 'ppib-mechanism/1'}");

        assertThat(file.mechanism().probability(0, 1)).isEqualTo(0.75);
        assertThat(file.isPrivate()).isTrue();
        assertThat(file.inputs()).isEmpty();
        assertThat(file.released()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    'gap': 0                                                       | "channel" is missing
                    'channel': []                                                  | channel is empty
                    'channel': [[0.5, 0.4]]                                        | channel[0] sums to 0.9
                    'channel': [[1.5, -0.5]]                                       | channel[0][1] is -0.5
                    'channel': [[1], [1, 0]]                                       | ragged
                    'channel': [[NaN]]                                             | not a finite number
                    'channel': [[1]], 'inputs': []                                 | 1 row, but inputs has 0
                    'channel': [[1], [1]], 'inputs': [['a'], ['a']]                | 'a' is listed twice
                    'channel': [[1], [1]], 'inputs': [['a'], ['a', 'b']]           | inputs[1] has 2 values
                    'channel': [[1]], 'inputs': [['a']], 'table': {'x': ['p', 'q']} | 1 value for 2 columns
                    'channel': [[1]], 'table': {'x': ['p']}                        | "inputs" is missing
                    'channel': [[1]], 'goal': {'kind': 'beta'}                     | needs a "beta"
                    'channel': [[1]], 'goal': {'kind': 'rate', 'rate': -1}         | needs a "rate"
                    'channel': [[1]], 'goal': {'kind': 'speed'}                    | kind is 'speed'
                    'channel': [[1]], 'certificate': {'tree': [[0, 4294967297]]}   | out of range
                    'channel': [[1]], 'certificate': {'tree': [[0, 1, 2]]}         | the end of the array
                    'channel': [[1]], 'certificate': {'tree': [{}]}                | needs its slope
                    'channel': [[1]], 'pU': [0.5, 0.5]                             | pU is not a distribution
                    'channel': [[1, 0]], 'pU': [1.5, -0.5]                         | pU is not a distribution
                    'channel': [[1, 0]], 'pU': [0.5, 0.4]                          | pU is not a distribution
                    'channel': [[1]], 'goal': {'kind': 'max-utility'}              | "rate" is missing
                    'channel': [[1]], 'goal': {'kind': 'max-utility'}, 'objective': 0 | has an objective
                    """)
    void badFileNamesItsCause(String keys, String cause) {
        assertThatThrownBy(() -> {
                    MechanismFile file = read("{'format': 'ppib-mechanism/1', " + keys + "}");
                    assertThat(file.released()).isNotNull();
                    file.claim();
                })
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("m.json", cause);
    }

    @Test
    void otherFormatsAreRefused() {
        assertThatThrownBy(() -> read("{'format': 'ppib-mechanism/4', 'channel': [[1]]}"))
                .hasMessageContaining("the format is 'ppib-mechanism/4'");
        assertThatThrownBy(() -> read("{'channel': [[1]]}")).hasMessageContaining("not a mechanism file");
    }
}
