package org.ppib.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ppib.learn.Learner.Doubt;
import org.ppib.learn.Learner.Suspect;
import org.ppib.model.Information;
import org.ppib.solve.Progress;

class LearnerTest {
    private record Row(ColumnValues values, int target, double weight) {}

    private static Row row(int target, Object... cells) {
        ColumnValues values = new ColumnValues(cells.length);
        for (int c = 0; c < cells.length; c++) {
            if (cells[c] instanceof Number number) {
                values.set(c, number.doubleValue());
            } else {
                values.set(c, cells[c].toString());
            }
        }
        return new Row(values, target, 1);
    }

    private static List<Row> draw(int rows, long seed, Function<Random, Row> population) {
        Random random = new Random(seed);
        List<Row> drawn = new ArrayList<>();
        while (drawn.size() < rows) {
            drawn.add(population.apply(random));
        }
        return drawn;
    }

    private static Learner.Result learn(List<Row> rows, Response... others) {
        TrainingSample sample =
                new TrainingSample(rows.size(), rows.get(0).values().size(), 0);
        rows.forEach(row -> sample.offer(row.values(), List.of("y" + row.target()), 1, row.weight()));
        return Learner.learn(sample, new Response.Estimated(0), List.of(others), 0, 1, Progress.NONE);
    }

    private static double information(Encoder encoder, List<Row> rows) {
        double[][] pair = new double[encoder.cells()][3];
        rows.forEach(row -> pair[encoder.cell(row.values())][row.target()] += 1.0 / rows.size());
        return Information.mutualInformation(pair);
    }

    @Test
    void numbersLabelsAndMissingValuesAllPredictThreeClasses() {
        Function<Random, Row> population = random -> {
            double number = random.nextInt(10) == 0 ? Double.NaN : random.nextDouble();
            int label = random.nextInt(6);
            int target = Double.isNaN(number) || label % 3 == 1 ? 2 : number < 0.5 ? 0 : 1;
            return row(target, random.nextGaussian(), number, "job" + label);
        };
        Encoder encoder = learn(draw(800, 1, population)).encoder();

        // The target is a function of X, and H(Y) = H(0.3, 0.3, 0.4) = 1.089.
        assertThat(information(encoder, draw(5000, 2, population))).isGreaterThan(1);
    }

    @Test
    void aTargetOfNoiseGivesOneCell() {
        for (int seed = 0; seed < 10; seed++) {
            Learner.Result result = learn(
                    draw(600, seed, random -> row(random.nextInt(2), random.nextDouble(), "a" + random.nextInt(40))));

            assertThat(result.predictive()).isFalse();
            assertThat(result.encoder().cells()).isOne();
        }
    }

    @Test
    void noRecordIsScoredByTreesThatSawIt() {
        // Among twenty columns of noise, trees that saw a record would know much of its target.
        Function<Random, Row> population = random -> {
            Object[] cells = random.doubles(21).boxed().toArray();
            return row(random.nextDouble() < (Double) cells[0] ? 1 : 0, cells);
        };
        List<Row> fitted = draw(1500, 1, population);
        Encoder encoder = learn(fitted).encoder();

        // The plug-in bias is (cells − 1)/2n, about 0.013, and the standard error about as much.
        assertThat(information(encoder, fitted))
                .isCloseTo(information(encoder, draw(10_000, 2, population)), within(0.04));
        int[] counts = new int[encoder.cells()];
        fitted.forEach(row -> counts[encoder.cell(row.values())]++);
        assertThat(Arrays.stream(counts).min().orElseThrow()).isGreaterThanOrEqualTo(27);
    }

    @Test
    void aFewCommonValuesAreToldApart() {
        List<Row> rows = draw(600, 1, random -> {
            int label = random.nextInt(6);
            return row(label % 2, "department" + label);
        });

        assertThat(information(learn(rows).encoder(), rows)).isCloseTo(Math.log(2), within(0.01));
    }

    @Test
    void noCellMixesTheValuesOfAKnownResponseHoweverRare() {
        List<Row> rows = draw(600, 1, random -> {
            double number = random.nextDouble();
            return row(number < 0.4 ? 0 : 1, number, "group" + random.nextInt(3));
        });
        rows.add(row(0, 0.1, "alone"));
        Encoder encoder = learn(rows, new Response.Known(1)).encoder();

        Map<Integer, String> groups = new HashMap<>();
        for (Row row : rows) {
            String group = row.values().label(1);
            assertThat(groups.computeIfAbsent(encoder.cell(row.values()), cell -> group))
                    .isEqualTo(group);
        }
        assertThat(groups).containsKey(encoder.cell(row(0, "text", "new group").values()));
    }

    @Test
    void theScoresFollowTheWeights() {
        List<Row> rows = draw(2000, 1, random -> {
            int label = random.nextInt(2);
            int target = random.nextInt(2);
            return new Row(row(target, "a" + label).values(), target, label == target ? 0.9 : 0.1);
        });
        Encoder encoder = learn(rows).encoder();

        int[] bins = Encoder.bins(encoder.features(), row(0, "a0").values());
        ScoreModel model = encoder.scores().get(0);
        double[] scores =
                ScoreModel.softmax(new Forest(model.prior(), model.folds().get(0), encoder.features()).logOdds(bins));
        assertThat(Math.max(scores[0], scores[1])).isCloseTo(0.9, within(0.03));
    }

    @Test
    void identifiersCopiesAndStrayTextAreNamed() {
        int[] next = {0};
        List<Row> rows = draw(300, 1, random -> {
            int target = random.nextInt(2);
            Object weight = next[0]++ == 7 ? "70 kg" : random.nextInt(50);
            String date = "day" + random.nextInt(200);
            return row(target, next[0], "id" + next[0], random.nextDouble(), "was" + target, weight, date);
        });

        Learner.Result result = learn(rows);

        assertThat(result.suspects())
                .containsExactly(
                        new Suspect(0, Doubt.IDENTIFIER),
                        new Suspect(1, Doubt.IDENTIFIER),
                        new Suspect(3, Doubt.COPY_OF_TARGET),
                        new Suspect(4, Doubt.TEXT_AMONG_NUMBERS),
                        new Suspect(5, Doubt.RARE_LABELS));
        assertThat(result.encoder().features().get(1).labels()).isEmpty();
    }

    @Test
    void aLargeTableIsSampledInProportion() {
        TrainingSample sample = new TrainingSample(4e9, 1, 0);
        sample.offer(new ColumnValues(1), List.of("rare"), 1e9, 1);
        assertThat(sample.size()).isEqualTo(25_000);
        sample.offer(new ColumnValues(1), List.of("common"), 3e9, 1);
        assertThat(sample.size()).isEqualTo(100_000);
    }

    @Test
    void aSampleFarLargerThanExpectedIsThinnedEvenly() {
        TrainingSample sample = new TrainingSample(1000, 1, 0);
        for (int i = 0; i < 300_000; i++) {
            sample.offer(row(0, i).values(), List.of("y" + i % 3), 1, 1);
        }

        assertThat(sample.size()).isEqualTo(75_000);
        for (int i = 0; i < sample.size(); i += 997) {
            assertThat(sample.inputs().get(0).number(i)).isEqualTo(4.0 * i);
            assertThat(sample.outcome(0).label(i)).isEqualTo("y" + 4 * i % 3);
        }
    }

    @Test
    void labelsBeyondTheFirstByteAreToldApart() {
        // The rarest labels come last, so the ones that matter are in a column's second and third lanes.
        Function<Random, Row> population = random -> {
            int label = Math.min(random.nextInt(900), random.nextInt(900)) * 2 / 3;
            return row(label > 300 && label % 2 == 0 ? 1 : 0, random.nextDouble(), "town" + label);
        };
        Encoder encoder = learn(draw(12_000, 1, population)).encoder();

        assertThat(encoder.features().get(1).bins()).isGreaterThan(510);
        // H(Y) is about 0.375, and a twentieth of the positives have a label that is too rare to be kept.
        assertThat(information(encoder, draw(5000, 2, population))).isGreaterThan(0.3);
    }

    @Test
    void mostTreesSeeTheColumnsThatGainNowAndThoseThatOnceDid() {
        BinnedRecords data = new BinnedRecords(
                Collections.nCopies(40, new Feature(false, new double[0], List.of(), 0)),
                Collections.nCopies(40, new char[1]));
        ColumnBlocks all = new ColumnBlocks(data);
        all.choose(IntStream.range(0, 40).toArray());
        ColumnChoice choice = new ColumnChoice(data, all);

        choice.note(4, IntStream.range(0, 40).mapToDouble(c -> c < 8 ? 100 : 0).toArray());
        choice.note(5, IntStream.range(0, 40).asDoubleStream().toArray());

        ColumnBlocks kept = choice.forRound(6);
        assertThat(IntStream.range(0, kept.count()).map(kept::column))
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 32, 33, 34, 35, 36, 37, 38, 39);
        assertThat(choice.forRound(10)).isSameAs(all);

        choice.note(
                10,
                IntStream.range(0, 40)
                        .mapToDouble(c -> c >= 28 && c < 36 ? 50 : 0)
                        .toArray());

        assertThat(IntStream.range(0, kept.count()).map(kept::column))
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 32, 33, 34, 35, 28, 29, 30, 31);
    }

    @Test
    void theHashIsThatOfSplitMix64() {
        assertThat(Hashing.mix(0, 7)).isEqualTo(new SplittableRandom(7).nextLong());
    }
}
