package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.SyntheticApplicants;

/** Learned cells, held-out records and the meaning of u, through the commands. */
class LearnCommandsTest {
    private static final String ROLES = "--y repaid --s group --beta 20 ";
    private static final String TABLE = SyntheticApplicants.table(500, 3);
    private static final String OTHERS = SyntheticApplicants.table(400, 4);

    @TempDir
    static Path folder;

    private static Path table;
    private static Path others;
    private static Path mechanism;
    private static JsonNode fitted;

    @BeforeAll
    static void fit() throws IOException {
        table = write(TABLE);
        others = write(OTHERS);
        mechanism = folder.resolve("mechanism.json");
        fitted = json(ROLES + "--learn --drop id", "solve", table, "--out", mechanism);
    }

    private static Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "file", ".txt"), text);
    }

    private static Cli run(String options, Object... arguments) {
        return Cli.run(Stream.concat(
                        Stream.of(arguments), Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty()))
                .toArray());
    }

    private static JsonNode json(String options, Object... arguments) {
        Cli run = run(options + " --json", arguments);
        assertThat(run.exit()).as(run.err()).isZero();
        return run.json();
    }

    private static void assertRefused(Cli run, String... words) {
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    private static String rows(String text, UnaryOperator<String> change) {
        return text.lines().findFirst().orElseThrow() + "\n"
                + text.lines().skip(1).map(change).collect(Collectors.joining("\n"));
    }

    private static String column(String text, int place, UnaryOperator<String> change) {
        return rows(text, row -> {
            String[] cells = row.split(",", -1);
            cells[place] = cells[place].isEmpty() ? "" : change.apply(cells[place]);
            return String.join(",", cells);
        });
    }

    private static String weighted(String text, UnaryOperator<String> weightOfRow) {
        return rows(text.replaceFirst("\n", ",w\n"), row -> row + "," + weightOfRow.apply(row));
    }

    private static String shuffled(String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        return String.join("\n", lines);
    }

    private static JsonNode timeless(JsonNode result) {
        return ((ObjectNode) result).without("seconds");
    }

    @Test
    void aLearnedMechanismIsCertifiedChecksAndHasACellForEveryNewRecord() throws IOException {
        assertThat(fitted.get("format").asText()).isEqualTo("ppib-mechanism/2");
        assertThat(fitted.get("status").asText()).isEqualTo("certified-optimal");
        assertThat(fitted.get("notes").toString()).contains("on these learned cells", "The saved trees reveal");
        assertThat(fitted.at("/table/x").toString())
                .doesNotContain("id", "group", "repaid")
                .contains("job", "late");
        assertThat(json("", "check", mechanism, write(shuffled(TABLE)))
                        .get("passed")
                        .asBoolean())
                .isTrue();

        JsonNode found = json("", "evaluate", mechanism, write(OTHERS + "\n0,A,pilot,140,,unknown,,north,-1,yes"));

        assertThat(found.at("/unseen/inputs").asInt()).isZero();
        assertThat(found.get("warnings").toString()).contains("'pilot'", "'unknown'");
        assertThat(found.get("utility").asDouble())
                .isGreaterThan(fitted.get("utility").asDouble() / 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--learn --drop id --survey-weight w --holdout 0.25",
                "--learn --x *,age --drop id,w --s age --bin age:2",
                "--x job,age --bin age:3 --weight w --holdout 0.25"
            })
    void neitherTheOrderOfRowsNorTheThreadsNorAPipeChangesTheFile(String options) throws IOException {
        String text = weighted(TABLE, row -> "" + (0.1 + Math.floorMod(row.hashCode(), 97) / 31.0));
        Path saved = folder.resolve("ordered.json");
        JsonNode first = json(ROLES + options, "solve", write(text), "--threads", 1, "--out", saved);
        InputStream keyboard = System.in;
        try {
            System.setIn(new ByteArrayInputStream(shuffled(text).getBytes(StandardCharsets.UTF_8)));

            assertThat(timeless(json(ROLES + options, "solve", "-", "--threads", 3)))
                    .isEqualTo(timeless(first));
        } finally {
            System.setIn(keyboard);
        }
        assertThat(json("", "check", saved, write(shuffled(text))).get("passed").asBoolean())
                .isTrue();
    }

    @Test
    void aNumberSpeltAnotherWayKeepsItsCellOrIsRefused() throws IOException {
        String expected = run("--seed 1", "release", mechanism, others).out();
        String respelled = column(
                column(column(OTHERS, 3, age -> "+0" + age + ".0"), 4, pay -> pay + "0e-1"),
                5,
                debt -> '"' + debt.replace('.', ',') + '"');

        assertThat(run("--seed 1", "release", mechanism, write(respelled)).out())
                .isEqualTo(expected);
        assertRefused(
                run("", "release", mechanism, write(column(OTHERS, 4, pay -> "$" + pay))), "'income'", "had numbers");
        assertThat(run("", "evaluate", mechanism, write(OTHERS.replace("nurse", "Nurse")))
                        .err())
                .contains("(the fit has 'nurse')");
    }

    @Test
    void theFittedRecordsGetNoBoundInAnyOrderOrUnderAnotherSecret() throws IOException {
        for (String options : List.of("", "--s region")) {
            JsonNode same = json(options, "evaluate", mechanism, write(shuffled(TABLE)));
            assertThat(same.get("fittedData").asBoolean()).isTrue();
            assertThat(same.get("groupDistanceBound").isNull()).isTrue();
        }
        assertThat(run("", "evaluate", mechanism, table).out())
                .contains("fitted on", "--holdout")
                .doesNotContain("confidence");
        assertThat(run("", "evaluate", mechanism, others).out())
                .contains("no classifier built on u alone has a demographic-parity gap above");
    }

    @Test
    void heldOutRecordsHaveNoPartInTheFitAndTheirFiguresAreChecked() throws IOException {
        Path saved = folder.resolve("holdout.json");
        // Each record has an x of its own, so a held-out one is unseen. Those of one job share a last x.
        Path unique = write(rows(TABLE, row -> row.contains("clerk") ? row.replaceFirst("\\d+", "0") : row));
        JsonNode result = json(ROLES + "--x id --holdout 0.3 --seed 9", "solve", unique, "--out", saved);

        assertThat(result.get("format").asText()).isEqualTo("ppib-mechanism/1");
        assertThat(result.get("rows").asInt() + result.at("/holdout/rows").asInt())
                .isEqualTo(500);
        assertThat(result.at("/holdout/rows").asInt()).isBetween(120, 180);
        assertThat(result.get("inputs").size()
                        + result.at("/holdout/unseen/inputs").asInt())
                .isEqualTo(json("--x id --y repaid", "inspect", unique)
                        .at("/sizes/x")
                        .asInt());
        assertThat(result.at("/holdout/utility").asDouble())
                .isLessThan(result.get("utility").asDouble() / 10);
        assertThat(json("", "evaluate", saved, unique).get("fittedData").asBoolean())
                .isTrue();
        assertThat(run("", "check", saved, unique).exit()).isZero();

        ((ObjectNode) result.get("holdout")).put("groupDistanceBound", 0.01);
        assertThat(run("", "check", write(result.toString()), unique).out())
                .containsPattern("FAILED holdout .*groupDistanceBound");
    }

    @Test
    void theRecordsOfACountAreHeldOutOneByOne() throws IOException {
        Path counts = write("x,g,y,n\na,0,0,4000\na,1,1,1000\nb,0,1,3000\nb,1,1,2000\nc,0,0,500\nc,1,0,9500\n");

        JsonNode result = json("--learn --y y --s g --weight n --beta 20 --holdout 0.25", "solve", counts);

        assertThat(result.at("/holdout/sampleSize").asDouble()).isCloseTo(5000, within(250.0));
        assertThat(result.get("sampleSize").asInt()
                        + result.at("/holdout/sampleSize").asInt())
                .isEqualTo(20_000);
        assertThat(result.get("inputs")).hasSize(3);
        assertThat(result.at("/holdout/groupDistanceBound").asDouble()).isLessThan(0.08);
    }

    @Test
    void theFiguresOfAHandMadeMechanismAreThoseWorkedOutByHand() throws IOException {
        Path identity = write("""
                {"format": "ppib-mechanism/1", "table": {"x": ["x"], "y": ["y"], "s": ["g"]}, "inputs": [["a"], ["b"]],
                 "targets": [["no"], ["yes"]], "secrets": [["0"], ["1"]], "channel": [[1, 0], [0, 1]], "pU": [0.5, 0.5],
                 "targetGivenSymbol": [[0.6, 0.4], [0.1, 0.9]]}""");
        Path records = write("x,g,y,w\na,0,no.,60\nb,0,no.,40\na,1,yes.,100\nb,1,yes.,300\n");

        JsonNode counts = json("--weight w", "evaluate", identity, records);
        assertThat(counts.get("accuracy").asDouble()).isCloseTo(360 / 500.0, within(1e-15));
        assertThat(counts.get("majorityAccuracy").asDouble()).isCloseTo(400 / 500.0, within(1e-15));
        double saved = 60 * Math.log(0.6 / 0.35)
                + 40 * Math.log(0.1 / 0.35)
                + 100 * Math.log(0.4 / 0.65)
                + 300 * Math.log(0.9 / 0.65);
        assertThat(counts.get("predictiveUtility").asDouble()).isCloseTo(saved / 500, within(1e-8));
        assertThat(counts.get("groupDistance").asDouble()).isCloseTo(0.35, within(1e-15));
        assertThat(counts.get("groupDistanceBound").asDouble())
                .isCloseTo(0.35 + Math.sqrt((1 / 100.0 + 1 / 400.0) / 2 * Math.log(20)), within(1e-15));

        Path survey = write("x,g,y,w\n" + "a,0,no,60\nb,0,no,40\na,1,yes,100\nb,1,yes,300\n".repeat(50));
        assertThat(json("--survey-weight w", "evaluate", identity, survey)
                        .get("groupDistanceBound")
                        .asDouble())
                .isCloseTo(0.35 + Math.sqrt((0.52 + 0.625) / 50 / 2 * Math.log(20)), within(1e-13));

        JsonNode oneGroup = json("", "evaluate", identity, write("x,g,y\n" + "a,0,no\n".repeat(99)));
        assertThat(oneGroup.get("groupDistanceBound").asDouble()).isOne();
        assertThat(oneGroup.get("warnings").toString()).contains("no record here has the secret '1'");

        assertThat(run("--predict", "release", identity, records).out())
                .startsWith("u,prediction,p_no,p_yes\n0,no,0.600000,0.400000\n1,yes,0.100000,0.900000\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "admm", "ba --no-privacy"})
    void symbolsRiseWithTheTargetAndAFalseMeaningFailsTheCheck(String method) throws IOException {
        JsonNode result = json("--beta 25 --symbols 3 --method " + method, "solve", "examples/paper.json");
        List<Double> second = new ArrayList<>();
        result.get("targetGivenSymbol").forEach(row -> second.add(row.get(1).asDouble()));

        assertThat(second).isSorted();
        assertThat(second.get(0)).isLessThan(second.get(second.size() - 1));
        ArrayNode rows = (ArrayNode) result.get("targetGivenSymbol");
        rows.add(rows.remove(0));
        assertThat(run("", "check", write(result.toString()), "examples/paper.json")
                        .out())
                .contains("FAILED posteriors");
    }

    @Test
    void anOlderFileSaysHowToPredictAndIsStillRecognised() {
        String released = "src/test/resources/released/c4fb9c8/";

        assertRefused(run("--predict", "release", released + "rate.json", released + "table.csv"), "solve again");
        JsonNode found = json("", "evaluate", released + "rate.json", released + "table.csv");
        assertThat(found.get("accuracy").isNull()).isTrue();
        assertThat(found.get("fittedData").asBoolean()).isTrue();
    }

    @Test
    void theStarIsEveryFreeColumnUnlessOneHasThatName() throws IOException {
        Path plain = write(",a,b,g,y,w\n1,p,q,0,0,1\n2,q,q,1,1,2\n");
        Path starred = write("*,a,g,y\np,q,0,0\nq,q,1,1\n");
        String roles = "--y y --s g ";

        assertThat(json(roles + "--x *,g --weight w --drop B", "inspect", plain).at("/table/x"))
                .hasToString("[\"#1\",\"a\",\"g\"]");
        assertThat(json(roles + "--x *", "inspect", starred).at("/table/x")).hasToString("[\"*\"]");
        assertThat(json(roles + "--learn", "inspect", starred).at("/table/x")).hasToString("[\"*\",\"a\"]");
        Path saved = folder.resolve("star.json");
        json(roles + "--x * --beta 2", "solve", starred, "--out", saved);
        assertRefused(run("", "release", saved, plain), "no column '*'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--learn --drop ids | did you mean 'id'",
                "--x job --drop id | --drop takes columns out of '*'",
                "--x *,age --drop age | in both --x and --drop",
                "--learn --holdout 30 | --holdout is 30",
                "--learn --holdout 0.9999999 | one of the two parts empty",
                "--x job --holdout 1e-9 | one of the two parts empty"
            })
    void whatCannotBeMeantIsRefused(String options, String cause) {
        assertRefused(run(ROLES + options, "solve", table), cause);
    }

    @Test
    void doubtfulColumnsAndATargetOfNoiseDrawWarnings() throws IOException {
        Random random = new Random(1);
        JsonNode noise = json(ROLES + "--learn", "solve", write(column(TABLE, 9, same -> "" + random.nextBoolean())));

        assertThat(noise.get("utility").asDouble()).isCloseTo(0, within(1e-12));
        assertThat(noise.get("warnings").toString())
                .contains("'id' looks like an identifier", "--drop", "no better than chance");
        assertThat(run("--learn --y repaid --x job,repaid", "inspect", table).err())
                .contains("'repaid' looks like a copy of the target");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"cells\":\\[\\[(\\d+),1, | \"cells\":[[$1,0, | must be later nodes",
                "\"cells\":\\[\\[(\\d+),1, | \"cells\":[[$1,9999, | must be later nodes",
                "\"cells\":\\[\\[\\d+, | \"cells\":[[99, | reads input 99",
                "\\[-1,0\\] | [-1,1] | once each",
                "\\[-1,0\\] | [-1] | a leaf has 0 values",
                "\\[-1,0\\] | [] | neither a leaf nor a split",
                "\"prior\":\\[ | \"prior\":[1,2, | a leaf has 1 values",
                "\"folds\":\\[ | \"folds\":[[], | trees for 5 folds",
                "\"edges\":\\[2 | \"edges\":[99,2 | finite and increasing",
                "\"seed\": | \"scale\":2,\"seed\": | does not know that part",
                "\"x\":\\[\"job\", | \"x\":[ | reads 7 columns, but table names 6",
                "\"inputs\":\\[\\[\"0\"\\] | \"inputs\":[[\"a\"] | each of the encoder's",
                "mechanism/2 | mechanism/1 | must have the format",
                "\"encoder\" | \"lost\" | \"encoder\" is missing"
            })
    void aDamagedEncoderIsRefusedWithItsFault(String pattern, String damage, String cause) throws IOException {
        assertRefused(run("", "release", write(fitted.toString().replaceFirst(pattern, damage)), others), cause);
    }

    @Test
    void aCurveHasTheHeldOutFiguresThatEachPointsCommandGives() throws IOException {
        Path out = folder.resolve("curve");
        String options = "--learn --drop id --y repaid --s group --holdout 0.3 --seed 5 --points 4";
        JsonNode point = json(options, "curve", table, "--out", out).at("/curves/0/points/2");

        JsonNode again = json(point.get("command").asText().substring("ppib ".length()));

        // The two mechanisms are within the gap of one optimum, and so differ in about their third digit.
        assertThat(point.at("/holdout/utility").asDouble())
                .isCloseTo(again.at("/holdout/utility").asDouble(), within(1e-3));
        assertThat(out.resolve("curve.csv"))
                .content()
                .contains("holdoutUtility", "," + point.at("/holdout/utility").asDouble() + ",");
        assertThat(out.resolve("rate-utility.svg")).content().contains("Held out, private", "Held out, no privacy");
        assertThat(run(options, "curve", table).out())
                .contains("held out", "On the held-out records", "on these cells");
    }

    /** The file was written by an earlier commit, so a change to the hash, the bins or the scores fails here. */
    @Test
    void aSavedEncoderStillGivesEveryRecordItsCell() throws IOException {
        Path saved = Path.of("src/test/resources/org/ppib/io/mechanism-2.json");

        assertThat(json("", "check", saved, write(SyntheticApplicants.table(200, 5)))
                        .get("passed")
                        .asBoolean())
                .isTrue();
    }
}
