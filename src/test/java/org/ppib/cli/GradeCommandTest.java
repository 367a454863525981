package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.Examples;
import org.ppib.model.Figures;
import org.ppib.model.Mechanism;

class GradeCommandTest {
    private static final String PAPER = "examples/paper.json";
    private static final double OPTIMUM = -0.0669581723;
    private static final double[][] LEAKY = {{0.75, 0.25}, {0.5, 0.5}, {1, 0}, {0.125, 0.875}};
    private static final Figures FIGURES = Figures.of(Examples.paper(), Mechanism.of(LEAKY));

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "channel", ".txt"), text);
    }

    private static Cli grade(Object channel, Object input, String options) {
        return Cli.run(Stream.concat(Stream.of("grade", channel, input), Stream.of(options.split(" ", -1)))
                .toArray());
    }

    private static void isLeaky(Path channel) {
        JsonNode result = grade(channel, PAPER, "--beta 25 --json").json();
        assertThat(result.get("utility").asDouble()).isCloseTo(FIGURES.utility(), within(1e-15));
        assertThat(result.get("leakage").asDouble()).isCloseTo(FIGURES.leakage(), within(1e-15));
    }

    private static void refused(Cli run, String words) {
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0.75, 0.25], [0.5, 0.5], [1, 0], [0.125, 0.875]]",
                "[0.75, 0.25, 0.5, 0.5, 1, 0, 0.125, 0.875]",
                "array([[0.75 , 0.5  ,\n        1.   , 0.125],\n       [0.25 , 0.5  , 0.   , 0.875]], dtype=float32)",
                "P = [0.75 0.25;0.5 0.5;1 0;0.125 0.875];",
                "# name: P\n# rows: 2\n 7.5e-01 5e-01 1 1.25e-01\n 2.5e-01 5e-01 0 8.75e-01\n\n",
                "0,1\n0.75,0.25\n0.5,0.5\n1,0\n0.125,0.875\n",
                ",0,1\r\n0,0.75,0.25\r\n1,0.5,0.5\r\n2,1,0\r\n3,0.125,0.875\r\n",
                ",u0,u1\n2,1,0\n0,0.75,0.25\n3,0.125,0.875\n1,0.5,0.5\n",
                "\"V1\" \"V2\"\n\"1\" 0.75 0.25\n\"2\" 0.5 0.5\n\"3\" 1 0\n\"4\" 0.125 0.875\n",
                "0,75;0,25;\n0,5;0,5;\n1;0;\n0,125;0,875;\n;;\n"
            })
    void everyFormOfTextGivesTheSameChannel(String text) throws IOException {
        isLeaky(file(text));
    }

    private Path npy(String type, boolean fortran, String shape, int version, int cut) throws IOException {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 0x93).put("NUMPY".getBytes(StandardCharsets.US_ASCII)).putShort((short) version);
        (version == 1 ? out.putShort((short) header.length) : out.putInt(header.length)).put(header);
        out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double entry : Arrays.stream(LEAKY).flatMapToDouble(Arrays::stream).toArray()) {
            out = type.endsWith("4") ? out.putFloat((float) entry) : out.putDouble(entry);
        }
        return Files.write(folder.resolve("channel.npy"), Arrays.copyOf(out.array(), out.position() - cut));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"<f8|false|4, 2|1", ">f4|true|2, 4|2", "<f4|false|1, 4, 2|1", "<f8|false|8,|3"})
    void everyLayoutOfNpyGivesTheSameChannel(String type, boolean fortran, String shape, int version)
            throws IOException {
        isLeaky(npy(type, fortran, shape, version, 0));
    }

    @Test
    void whatIsNoChannelIsRefusedWithItsCause() throws IOException {
        for (int cut : new int[] {1, 70, 125}) {
            refused(grade(npy("<f8", false, "4, 2", 1, cut), PAPER, "--beta 25"), "cut short");
        }
        refused(grade(npy("<c8", false, "4, 2", 1, 0), PAPER, "--beta 25"), "astype");
        refused(grade(npy("<f8", false, "2, 2, 2", 1, 0), PAPER, "--beta 25"), "not a matrix");
        refused(grade(file("MATLAB 5.0 MAT-file"), PAPER, "--beta 25"), "writematrix");
        refused(grade(file(""), PAPER, "--beta 25"), "empty");
        refused(grade(file("[]"), PAPER, "--beta 25"), "empty");
        refused(grade(file("0.5,0.5\n0.5,0.5\n0.5,0.5\n"), PAPER, "--beta 25"), "3 by 2, and |X| is 4");
        refused(grade(file("[[1,0],[1,0],[1],[1,0]]"), PAPER, "--beta 25"), "row 3 has 1 cell");
        refused(grade(file("[[1,0],[1,0],[0.7,0.7],[1,0]]"), PAPER, "--beta 25"), "sum to 1.4");
        refused(grade(file("[[1,0],[1,0],[1.5,-0.5],[1,0]]"), PAPER, "--beta 25"), "least is -0.5");
        refused(grade(file("[[1,0],[1,0],[NaN,0],[1,0]]"), PAPER, "--beta 25"), "NaN");
        refused(grade(file("[[1 0]\n ...\n [1 0]]"), PAPER, "--beta 25"), "abridged");
        refused(grade("examples/channel.csv", PAPER, "--beta 25 --method admm"), "exact");
        refused(grade("examples/channel.csv", PAPER, "--beta 25 --within 0"), "--within");
    }

    @Test
    void aMatrixThatFitsBothWaysIsNotGuessed() throws IOException {
        Path shifted = file("[[0.5,0.5,0,0],[0,0,0.5,0.5],[0.5,0,0.5,0],[0,0.5,0,0.5]]");

        refused(grade(shifted, PAPER, "--beta 25"), "--rows");
        assertThat(grade(shifted, PAPER, "--beta 25 --rows inputs --json")
                        .json()
                        .get("utility"))
                .isNotEqualTo(grade(shifted, PAPER, "--beta 25 --rows symbols --json")
                        .json()
                        .get("utility"));
    }

    @Test
    void theLabelsOfATableDecideTheOrder() throws IOException {
        Path table = file("x,y,s\nb,0,m\nb,0,f\na,1,m\na,1,f\nc,1,m\nc,1,f\n");
        String options = "--x x --y y --s s --max-utility --within 1e-6";

        assertThat(grade(file("x,u0,u1\nc,0,1\na,0,1\nb,1,0\n"), table, options).out())
                .startsWith("PASSED");
        assertThat(grade(file("c,a,b\n0,0,1\n1,1,0\n"), table, options).out()).startsWith("PASSED");
        Cli unnamed = grade(file("0,1\n0,1\n1,0\n"), table, options);
        assertThat(unnamed.exit()).isEqualTo(1);
        assertThat(unnamed.err()).contains("in this order: 'a', 'b', 'c'");
        refused(grade(file("x,u0,u1\nc,0,1\na,0,1\nd,1,0\n"), table, options), "are not the inputs");
    }

    @Test
    void aChannelThatLeaksFailsAlthoughItBeatsTheOptimum() throws IOException {
        Path channel = file("[[0.97,0.03],[0.25,0.75],[0.85,0.15],[0.03,0.97]]");
        JsonNode result = grade(channel, PAPER, "--beta 25 --json").json();

        assertThat(result.get("feasible").asBoolean(true)).isFalse();
        assertThat(result.get("shortfall").asDouble()).isNegative();
        assertThat(result.at("/projection/parityError").asDouble(1)).isLessThan(1e-12);
        assertThat(result.at("/projection/shortfall").asDouble()).isPositive();
        assertThat(grade(channel, PAPER, "--beta 25").exit()).isZero();
        assertThat(grade(channel, PAPER, "--beta 25 --within 1").out())
                .startsWith("FAILED. NOT feasible: it leaks, which is how");
        assertThat(grade(channel, PAPER, "--beta 25 --within 1 --tolerance 0.1").exit())
                .isZero();
        assertThat(grade(channel, PAPER, "--beta 25 --within 1 --no-privacy").exit())
                .isZero();
    }

    @Test
    void aPrivateChannelIsMeasuredAgainstEachGoal() {
        String channel = "examples/channel.csv";
        JsonNode result = grade(channel, PAPER, "--beta 25 --json").json();
        double shortfall = result.get("objective").asDouble() - OPTIMUM;

        assertThat(result.get("optimum").asDouble()).isCloseTo(OPTIMUM, within(1e-6));
        assertThat(result.get("shortfall").asDouble()).isCloseTo(shortfall, within(1e-6));
        assertThat(result.get("projection").isNull()).isTrue();
        assertThat(grade(channel, PAPER, "--beta 25 --within " + (shortfall + 2e-6))
                        .exit())
                .isZero();
        assertThat(grade(channel, PAPER, "--beta 25 --within " + (shortfall - 2e-6))
                        .exit())
                .isEqualTo(1);
        assertThat(grade(channel, PAPER, "--rate 0.1 --within 1").out()).contains("over the budget");
        assertThat(grade(channel, PAPER, "--rate 0.3 --symbols 1 --within 1").out())
                .contains("too many symbols");
        assertThat(grade(channel, PAPER, "--rate 0.3 --json")
                        .json()
                        .get("stationarity")
                        .isNull())
                .isTrue();
    }

    @Test
    void aSavedMechanismIsReadWithItsOwnColumnsAndIsOptimal() {
        Path saved = folder.resolve("mechanism.json");
        Cli.run(
                "solve",
                "examples/loans.csv",
                "--x=job,age",
                "--bin=age:3",
                "--y=repaid",
                "--s=group",
                "--beta=40",
                "--out",
                saved);

        Cli run = grade(saved, "examples/loans.csv", "--beta 40 --within 1e-6");

        assertThat(run.out()).startsWith("PASSED. Feasible and optimal").contains("Stationary? yes");
    }

    @Test
    void anOptimumOnLearnedCellsIsCalledThat() {
        String table = "examples/loans.csv";
        Path mechanism = Cli.solved(folder, Path.of(table), "--learn --drop id --y repaid --s group --beta 20");

        assertThat(grade(mechanism, table, "--beta 20").out())
                .startsWith("Feasible and optimal")
                .contains("holds among the mechanisms on these cells");
        assertThat(grade("examples/channel.csv", PAPER, "--beta 25").out()).doesNotContain("cells");
    }

    @Test
    void theJsonListsWhatWasAssumed() throws IOException {
        Cli run = grade(file("0.751,0.25\n0.5,0.5\n1,0\n0.125,0.875\n"), PAPER, "--beta 25 --json");

        assertThat(run.json().get("warnings")).singleElement().asString().contains("after normalising");
    }
}
