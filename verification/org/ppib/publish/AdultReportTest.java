package org.ppib.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.Released;
import org.ppib.cli.Cli;

/** Fits, checks, evaluates and releases the Adult census, from the folder named by {@code -Dppib.data}. */
@Tag("data")
class AdultReportTest {
    private static final String COLUMNS = "age,workclass,fnlwgt,education,education-num,marital-status,occupation,"
            + "relationship,race,sex,capital-gain,capital-loss,hours-per-week,native-country,income";
    private static final List<String> FITS = List.of(
            "--x education,marital-status --s sex",
            "--x education,age,hours-per-week --bin age:4 --bin hours-per-week:35,41 --s sex",
            "--x education,marital-status,occupation,sex --s sex",
            "--x education,occupation,race,sex --s race,sex");

    @TempDir
    Path folder;

    private static Path data(String name) {
        String data = System.getProperty("ppib.data");
        assertThat(data).as("-Dppib.data, the folder of the public data sets").isNotNull();
        return Path.of(data, name);
    }

    private static Cli succeed(String options, Object... arguments) {
        Cli run = Cli.run(Stream.concat(Stream.of(arguments), Stream.of(options.split(" ", -1)))
                .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }

    private static String fixed(JsonNode number) {
        return String.format(Locale.ROOT, "%.4f", number.asDouble());
    }

    private static String small(JsonNode number) {
        return String.format(Locale.ROOT, "%.1e", number.asDouble());
    }

    @Test
    void fitOnOnePartAndReleaseTheOther() throws IOException {
        Path mechanism = folder.resolve("mechanism.json");
        List<List<?>> fitted = new ArrayList<>();
        List<List<?>> heldOut = new ArrayList<>();
        for (String fit : FITS) {
            String options = fit + " --y income --json --columns " + COLUMNS;
            JsonNode inspected = succeed(options, "inspect", data("adult.data")).json();
            JsonNode solved = succeed(options, "solve", data("adult.data"), "--beta", 10, "--out", mechanism)
                    .json();
            succeed("--json", "check", mechanism, data("adult.data"));
            JsonNode same =
                    succeed("--json", "evaluate", mechanism, data("adult.data")).json();
            JsonNode other =
                    succeed("--json", "evaluate", mechanism, data("adult.test")).json();
            assertThat(solved.get("status").asText()).isEqualTo("certified-optimal");
            assertThat(same.get("parityError").asDouble()).isLessThanOrEqualTo(1e-12);
            assertThat(other.get("rows").asInt()).isEqualTo(16_281);
            assertThat(other.get("warnings").get(0).asText()).contains("skipped 1 line above the table");
            assertThat(other.get("leakage").asDouble())
                    .isLessThan(inspected.at("/information/xs").asDouble() / 100);
            assertThat(same.get("utility").asDouble())
                    .isCloseTo(solved.get("utility").asDouble(), within(1e-12));
            Released own = release(mechanism, "adult.data");
            assertThat(own.independence("u", "sex")).isGreaterThan(0.01);
            Released released = release(mechanism, "adult.test");
            assertThat(released.rows()).hasSize(16_281);
            assertThat(released.independence("u", "income")).isLessThan(1e-12);
            int number = fitted.size() + 1;
            fitted.add(List.of(
                    number,
                    "`" + fit + "`",
                    inspected.at("/sizes/x"),
                    fixed(inspected.at("/information/xy")),
                    fixed(inspected.at("/information/xs")),
                    solved.get("pU").size(),
                    fixed(solved.get("rate")),
                    fixed(solved.get("utility")),
                    small(same.get("parityError"))));
            heldOut.add(List.of(
                    number,
                    fixed(other.get("rate")),
                    fixed(other.get("utility")),
                    small(other.get("leakage")),
                    small(other.at("/noise/leakage")) + ", " + small(other.at("/noise/leakage95")),
                    fixed(other.get("parityError")),
                    fixed(other.at("/noise/parityError")) + ", " + fixed(other.at("/noise/parityError95")),
                    other.at("/noise/explainsLeakage").asBoolean() ? "yes" : "no",
                    other.at("/unseen/records").asLong()));
        }
        save(fitted, heldOut);
    }

    private static Released release(Path mechanism, String records) {
        return Released.of(succeed("--keep sex,income --seed 1", "release", mechanism, data(records))
                .out());
    }

    private static void save(List<List<?>> fitted, List<List<?>> heldOut) throws IOException {
        Markdown page = new Markdown()
                .paragraph("# Adult: fitted on one part, evaluated on the other")
                .paragraph("""
                        Written by `mvn test -Dgroups=data -DexcludedGroups= -Dtest=AdultReportTest -Dppib.data=DIR -Dppib.reports=reports`,
                        where DIR holds `adult.data` and `adult.test` of the UCI Adult data set (Kohavi and Becker).
                        """)
                .paragraph("## The fit, on `adult.data` (32,561 records)")
                .paragraph("""
                        Each row is `ppib solve adult.data --columns … --y income --beta 10` with the options shown. Each is certified
                        optimal and passes `ppib check`. Information is in nats. The parity error is the largest |P(u|s) − P(u)|.
                        """)
                .header(List.of("fit", "options", "|X|", "I(X;Y)", "I(X;S)", "|U|", "rate", "utility", "parity error"));
        fitted.forEach(page::row);
        page.paragraph("## `ppib evaluate` on `adult.test` (16,281 records)")
                .paragraph("""
                        The noise columns give the mean and the 95th percentile that sampling in the two files would cause alone; see
                        [the guide](../docs/releasing.md#3-evaluate-on-other-records). Unseen records draw from P(U).
                        """)
                .header(List.of(
                        "fit",
                        "rate",
                        "utility",
                        "leakage",
                        "its noise",
                        "parity error",
                        "its noise",
                        "leakage within noise",
                        "unseen records"));
        heldOut.forEach(page::row);
        page.save("adult.md");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bank.csv | 4521 | 12 | --x job --y y --s marital",
                "student-por.csv | 649 | 17 | --x G1 --y G3 --bin G3:10, --s sex",
                "heart_failure_clinical_records_dataset.csv | 299 | 4 | --x platelets --bin platelets:4 --y death_event --s sex",
                "Titanic.csv | 32 | 14 | --x Class,Age,Sex --y Survived --s Sex --weight Freq",
                "UCBAdmissions.csv | 24 | 6 | --x Dept --y Admit --s Gender --weight Freq",
                "german.data | 1000 | 4 | --x c1 --y c21 --s c9 --columns NUMBERED"
            })
    void theOtherPublicTablesLoadAsTheyAreSaved(String file, int rows, int inputs, String options) {
        String numbered = String.join(
                ",", IntStream.rangeClosed(1, 21).mapToObj(i -> "c" + i).toList());
        Cli run = succeed(options.replace("NUMBERED", numbered), "inspect", data(file), "--json");
        assertThat(run.json().get("rows").asInt()).isEqualTo(rows);
        assertThat(run.json().at("/sizes/x").asInt()).isEqualTo(inputs);
        assertThat(run.err()).doesNotContain(file);
    }
}
