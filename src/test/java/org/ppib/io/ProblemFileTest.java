package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ppib.Examples;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Limits;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;

class ProblemFileTest {
    private static final String LABELLED =
            "{'joint': [[[1, 3], [0, 0]]], 'labels': {'x': ['café', 2], 'y': [false, true]}}";

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @Test
    void thePapersFormIsRead() {
        Dataset data = Dataset.read(Path.of("examples/paper.json"));
        assertThat(data.joint().toArray()).isDeepEqualTo(Examples.paper().toArray());
        assertThat(data.labelled()).isFalse();
        assertThat(Tables.inputs(data)).containsExactly("0", "1", "2", "3");
        assertThat(data.table()).isEmpty();
    }

    @Test
    void countsLabelsAndLettersOfProbabilityZeroSurviveAnyEncoding() {
        String text = json(LABELLED);
        for (byte[] bytes : List.of(
                Tables.utf8(text),
                Tables.utf8("\uFEFF" + text),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.ISO_8859_1),
                Tables.gzip(Tables.utf8(text)))) {
            Dataset data = Tables.problem(bytes);
            assertThat(data.joint().toArray()).isDeepEqualTo(new double[][][] {{{0.25, 0.75}, {0, 0}}});
            assertThat(Tables.inputs(data)).containsExactly("café", "2");
            assertThat(data.targetLabels()).containsExactly(List.of("false"), List.of("true"));
        }
    }

    @Test
    void anUnknownKeyDrawsAWarning() {
        assertThat(Tables.problem(Tables.utf8(json("{'joint': [[[1]]], 'lables': {'x': ['a']}}")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("ignored 'lables'");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "p.json is empty"),
                arguments("[[[1]]]", "expected an object, found an array"),
                arguments("{'joint': []}", "joint is empty"),
                arguments("{'joint': [[[0, 0]]]}", "no positive weight"),
                arguments("{'joint': [[[1, -2]]]}", "joint[0][0][1] is -2.0"),
                arguments("{'joint': [[[1],\n[NaN]]]}", "line 2, at joint[0][1][0]: 'NaN' is not a finite number"),
                arguments("{'joint': [[[1e999]]]}", "not a finite number"),
                arguments("{'joint': [[[1, 2], [3]]]}", "ragged"),
                arguments("{'joint': [[1, 2]]}", "at joint[0][0]: expected an array, found '1'"),
                arguments("{'joint': [[[1, null]]]}", "expected a number, found 'null'"),
                arguments("{'joint': [[[1, 2]", "cut short"),
                arguments("{'joint': [[[1]]]} {}", "expected the end of the file"),
                arguments("{'joint': [[[1]]], 'joint': [[[2]]]}", "Duplicate field 'joint'"),
                arguments("// mine\n{'joint': [[[1]]]}", "no comments"),
                arguments("{'Joint': [[[1]]]}", "this has 'Joint'"),
                arguments("{'pSX': [[1]]}", "both 'pSX' and 'pYgivenX'"),
                arguments("{'joint': [[[1]]], 'pSX': [[1]], 'pYgivenX': [[1]]}", "either 'joint'"),
                arguments("{'pSX': [[1, 1]], 'pYgivenX': []}", "pYgivenX is empty"),
                arguments("{'joint': [[[1]]], 'labels': {'x': ['a', 'b']}}", "labels.x has 2 labels, but there are 1"),
                arguments("{'joint': [[[1], [1]]], 'labels': {'x': ['a', 'a']}}", "'a' is given twice"),
                arguments("{'joint': [[[1]]], 'labels': {'u': []}}", "the keys s, x and y"),
                arguments("{'joint': [[[1" + ",1".repeat(Limits.TARGETS) + "]]]}", "Y has more than the limit of 256"),
                arguments("{'note': " + "[".repeat(100_000), "deeper than the limit of 500"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void aFaultIsRefusedWithItsCauseAndPlace(String text, String message) {
        assertThatThrownBy(() -> Tables.problem(Tables.utf8(json(text))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("p.json")
                .hasMessageContaining(message);
    }

    @Test
    void whatIsWrittenReadsBackExactlyAndNaNIsNeverWritten() {
        double[][][] weights = Examples.random(2, 3, 2, 1).toArray();
        StringWriter text = new StringWriter();
        JsonWriter.lines(text).beginObject().key("pSX").value(weights[0]).endObject();
        JsonReader json =
                new JsonReader(TextSource.of("t", new ByteArrayInputStream(Tables.utf8(text.toString())), null));
        json.beginObject();
        assertThat(json.key()).isEqualTo("pSX");
        assertThat(json.matrix()).isDeepEqualTo(weights[0]);
        assertThatThrownBy(() -> JsonWriter.of(text).beginObject().put("rate", Double.NaN))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("/rate");
    }
}
