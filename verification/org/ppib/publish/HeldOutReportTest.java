package org.ppib.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.cli.Cli;
import org.ppib.data.Evaluation;
import org.ppib.io.Bins;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.io.TableOptions;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.model.Privacy;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Solver;
import org.ppib.solve.Status;

/** Learns cells on five public tables, and measures them on other records, from the folder named by {@code -Dppib.data}. */
@Tag("data")
class HeldOutReportTest {
    private static final String COLUMNS = "age,workclass,fnlwgt,education,education-num,marital-status,occupation,"
            + "relationship,race,sex,capital-gain,capital-loss,hours-per-week,native-country,income";
    private static final Goal GOAL = Goal.beta(100);
    private static final double HOLDOUT = 0.3;

    /** A table with no test file of its own has records held out. */
    private record Source(
            String name,
            Path table,
            @Nullable Path test,
            List<String> inputs,
            String target,
            String secret,
            List<String> dropped) {}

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

    private static String fixed(double number) {
        return String.format(Locale.ROOT, "%.4f", number);
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    private List<Source> sources() throws IOException {
        // The classes of use, CL0 to CL6, become numbers, so that they can be cut in two.
        Path drugs = Files.writeString(
                folder.resolve("drugs.csv"),
                Files.readString(data("drug_consumption.data")).replace(",CL", ","));
        List<String> traits = List.of(
                "Age",
                "Education",
                "Country",
                "Ethinicity",
                "Nscore",
                "Escore",
                "Oscore",
                "Ascore",
                "Cscore",
                "Impulsiveness",
                "SensationSeeking");
        List<String> all = List.of("*");
        return List.of(
                new Source("Adult", data("adult.data"), data("adult.test"), all, "income", "sex", List.of("fnlwgt")),
                new Source(
                        "Credit",
                        data("credit-default.csv"),
                        null,
                        all,
                        "default payment next month",
                        "SEX",
                        List.of("ID")),
                new Source("Dutch census", data("dutch_census_2001.arff"), null, all, "occupation", "sex", List.of()),
                new Source("Law school", data("law_dataset.arff"), null, all, "pass_bar", "racetxt", List.of()),
                new Source("Drugs", drugs, null, traits, "Cannabis", "Gender", List.of()));
    }

    private static Dataset learn(Source source, boolean secretIsInput) {
        List<String> inputs = new ArrayList<>(source.inputs());
        if (secretIsInput) {
            inputs.add(source.secret());
        }
        TableOptions options = TableOptions.of(inputs, List.of(source.target()), List.of(source.secret()))
                .withDropped(source.dropped())
                .withLearning();
        options = source.name().equals("Drugs") ? options.withBins("Cannabis", Bins.at(3)) : options;
        return Dataset.read(
                source.table(),
                source.test() == null
                        ? options.withHoldout(HOLDOUT)
                        : options.withColumnNames(List.of(COLUMNS.split(",", -1))));
    }

    private Evaluation measure(Source source, Dataset data, Solution solution) throws IOException {
        assertThat(solution.status()).isEqualTo(Status.CERTIFIED_OPTIMAL);
        Path test = source.test();
        if (test == null) {
            return Evaluation.ofHeldOut(solution, data);
        }
        Path saved = folder.resolve("mechanism.json");
        try (Writer out = Files.newBufferedWriter(saved)) {
            MechanismFile.write(out, solution, data);
        }
        succeed("--json", "check", saved, source.table());
        return Evaluation.of(MechanismFile.read(saved), test);
    }

    @Test
    void learnOnOnePartAndMeasureTheOther() throws IOException {
        List<List<?>> rows = new ArrayList<>();
        List<List<?>> goals = new ArrayList<>();
        List<List<?>> relaxed = new ArrayList<>();
        for (Source source : sources()) {
            for (boolean secretIsInput : new boolean[] {false, true}) {
                Dataset data = learn(source, secretIsInput);
                Solution solution = Solver.solve(data.joint(), GOAL);
                Evaluation hidden = measure(source, data, solution);
                Evaluation open = measure(
                        source,
                        data,
                        Solver.solve(data.joint(), GOAL, Settings.defaults().withoutPrivacy()));
                if (source.name().equals("Adult") && !secretIsInput) {
                    for (double rate : new double[] {0.5, 1, 2}) {
                        goals.add(goalRow("--rate " + rate, source, data, Solver.solve(data.joint(), Goal.rate(rate))));
                    }
                    goals.add(goalRow("--beta 100", source, data, solution));
                }
                if (source.name().equals("Adult") && secretIsInput) {
                    relaxed.addAll(relaxedRows(source, data));
                }
                assertThat(data.warnings()).noneMatch(warning -> warning.contains("withCluster"));
                assertThat(hidden.warnings())
                        .noneMatch(warning -> warning.contains("withCluster") || warning.contains("changed since"));
                assertThat(hidden.unseenShare()).isZero();
                assertThat(hidden.figures().utility())
                        .isGreaterThan(0.6 * solution.figures().utility());
                assertThat(hidden.groupDistance()).isLessThan(open.groupDistance());
                rows.add(List.of(
                        source.name(),
                        secretIsInput ? "yes" : "no",
                        data.rows() + ", " + hidden.data().rows(),
                        data.joint().inputs(),
                        fixed(solution.figures().utility()),
                        fixed(hidden.figures().utility()),
                        percent(hidden.accuracy().orElseThrow()),
                        fixed(hidden.groupDistance()),
                        fixed(hidden.groupDistanceBound().orElseThrow()),
                        fixed(open.figures().utility()) + ", "
                                + percent(open.accuracy().orElseThrow()) + ", " + fixed(open.groupDistance()),
                        percent(hidden.majorityAccuracy().orElseThrow())));
            }
        }
        save(rows, goals, relaxed);
    }

    private List<?> goalRow(String goal, Source source, Dataset data, Solution solution) throws IOException {
        Evaluation found = measure(source, data, solution);
        return List.of(
                "`" + goal + "`",
                solution.mechanism().symbols(),
                fixed(solution.figures().rate()),
                percent(found.accuracy().orElseThrow()),
                fixed(found.groupDistanceBound().orElseThrow()),
                fixed(found.predictionDistance().orElseThrow()),
                fixed(found.predictionDistanceBound().orElseThrow()));
    }

    private List<List<?>> relaxedRows(Source source, Dataset data) throws IOException {
        Map<String, Privacy> limits = new LinkedHashMap<>(Map.of("perfect privacy", Privacy.PERFECT));
        for (String budget : List.of("0.0001", "0.0003", "0.001", "0.0027", "0.01")) {
            limits.put("`--leakage " + budget + "`", Privacy.leakage(Double.parseDouble(budget)));
        }
        for (double ratio : new double[] {0.9, 0.8, 0.7}) {
            limits.put("`--ratio " + ratio + "`", Privacy.ratio(ratio));
        }
        limits.put("`--no-privacy`", Privacy.NONE);
        List<List<?>> rows = new ArrayList<>();
        for (Map.Entry<String, Privacy> limit : limits.entrySet()) {
            Solution solution =
                    Solver.solve(data.joint(), GOAL, Settings.defaults().withPrivacy(limit.getValue()));
            Evaluation found = measure(source, data, solution);
            rows.add(List.of(
                    limit.getKey(),
                    fixed(Figures.groupDistance(data.joint(), solution.mechanism())),
                    fixed(found.figures().utility()),
                    String.format(Locale.ROOT, "%.2f%%", 100 * found.accuracy().orElseThrow()),
                    fixed(found.predictionDistance().orElseThrow()),
                    fixed(found.groupDistance()),
                    fixed(found.groupDistanceBound().orElseThrow())));
        }
        return rows;
    }

    private static void addRelaxed(Markdown page, List<List<?>> rows) {
        page.paragraph("## What relaxing privacy buys")
                .paragraph("""
                        Adult with the secret in X, at `--beta 100`, under [a leakage budget or a least ratio](../docs/relaxed.md). Every
                        mechanism is certified optimal on its cells. All but the first column of figures is measured on `adult.test`.
                        The prediction's gap is that of `release --predict`; the distance covers every classifier built on `u`.
                        """)
                .header(List.of(
                        "requirement",
                        "fitted distance",
                        "utility",
                        "accuracy",
                        "prediction's gap",
                        "distance",
                        "bound"));
        rows.forEach(page::row);
    }

    private static void save(List<List<?>> rows, List<List<?>> goals, List<List<?>> relaxed) throws IOException {
        Markdown page = new Markdown()
                .paragraph("# Learned cells, on records that the fit did not see")
                .paragraph("""
                        Written by `mvn test -Dgroups=data -DexcludedGroups= -Dtest=HeldOutReportTest -Dppib.data=DIR -Dppib.reports=reports`,
                        where DIR holds the files below.
                        """)
                .paragraph("""
                        Each row is what `ppib solve FILE --learn --beta 100 --holdout 0.3` gives, with seed 0. Adult has its own test file in
                        place of the holdout. Every mechanism is certified optimal on its cells. Utility is in nats, and all but the fitted
                        utility is measured on the held-out records. The distance and its 95% bound are
                        [those of `evaluate`](../docs/releasing.md#the-guarantee-for-new-data). "No privacy" is the same booster and cells
                        with `--no-privacy`, and "majority" is the accuracy of the commonest target.
                        """)
                .header(List.of(
                        "data",
                        "secret in X",
                        "fitted, held out",
                        "cells",
                        "fitted utility",
                        "utility",
                        "accuracy",
                        "distance",
                        "bound",
                        "no privacy: utility, accuracy, distance",
                        "majority"));
        rows.forEach(page::row);
        page.paragraph("""
                        For comparison, LinearPost (Xian and Zhao) publishes accuracies of 85.1% and 84.8% on Adult at a parity gap near
                        0.01. That is on another split, and protects one classifier. The distance here covers every classifier built on `u`.
                        On a finite sample it is above zero even where the groups are the same in the population.
                        """)
                .paragraph("## The goal on Adult")
                .paragraph("The secret is not in X. The gap is that of the prediction of `release --predict` alone.")
                .header(List.of(
                        "goal", "symbols", "rate", "accuracy", "bound for every classifier", "gap", "its bound"));
        goals.forEach(page::row);
        addRelaxed(page, relaxed);
        page.paragraph("## The data")
                .header(List.of("data", "credit", "file", "target", "secret", "X"))
                .row(List.of(
                        "Adult",
                        "UCI Adult; Kohavi and Becker",
                        "`adult.data`, `adult.test`",
                        "`income`",
                        "`sex`",
                        "the rest but `fnlwgt`"))
                .row(List.of(
                        "Credit",
                        "UCI Default of Credit Card Clients; Yeh and Lien",
                        "`credit-default.csv`",
                        "default next month",
                        "`SEX`",
                        "the rest but `ID`"))
                .row(List.of(
                        "Dutch census",
                        "Dutch Virtual Census 2001, as prepared by Le Quy and others",
                        "`dutch_census_2001.arff`",
                        "`occupation`",
                        "`sex`",
                        "the rest"))
                .row(List.of(
                        "Law school",
                        "LSAC National Longitudinal Bar Passage Study; Wightman, as prepared by Le Quy and others",
                        "`law_dataset.arff`",
                        "`pass_bar`",
                        "`racetxt`",
                        "the rest"))
                .row(List.of(
                        "Drugs",
                        "UCI Drug Consumption; Fehrman and others",
                        "`drug_consumption.data`",
                        "`Cannabis` from CL3 up",
                        "`Gender`",
                        "the 11 other columns on background and personality"))
                .save("held-out.md");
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
