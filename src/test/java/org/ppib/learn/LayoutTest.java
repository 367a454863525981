package org.ppib.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.model.InvalidInputException;

/** Each fast layout against the plain loop that it stands for. */
class LayoutTest {
    /** Around the sizes of a word of bits and of a lane. */
    private static final List<Feature> FEATURES = IntStream.of(70, 2, 3, 31, 32, 33, 254, 255, 256, 510, 511, 1002)
            .mapToObj(LayoutTest::withBins)
            .toList();

    private final Random random = new Random(1);

    private static Feature withBins(int bins) {
        List<String> labels = IntStream.range(2, bins).mapToObj(i -> "l" + i).toList();
        return new Feature(false, new double[0], labels, 0);
    }

    private int[] someBins() {
        return FEATURES.stream().mapToInt(f -> random.nextInt(f.bins())).toArray();
    }

    private Tree someTree(int outputs) {
        List<int[]> nodes = new ArrayList<>();
        int splits = random.nextInt(12);
        for (int size = 1; nodes.size() < size; ) {
            if (splits > 0 && random.nextInt(4) > 0) {
                int input = random.nextInt(FEATURES.size());
                int bins = FEATURES.get(input).bins();
                int[] members =
                        random.ints(bins / 3, -2, bins + 5).distinct().sorted().toArray();
                nodes.add(Tree.split(input, size, random.nextInt(bins + 2) - 1, members));
                size += 2;
                splits--;
            } else {
                int[] leaf = random.ints(outputs + 1).toArray();
                leaf[0] = Tree.LEAF;
                nodes.add(leaf);
            }
        }
        return new Tree(nodes);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aForestSumsTheLeavesThatWalksReach(int outputs) {
        for (int size = 0; size < 20; size++) {
            List<Tree> trees =
                    IntStream.range(0, size).mapToObj(t -> someTree(outputs)).toList();
            int[] prior = random.ints(outputs).toArray();
            Forest forest = new Forest(prior, trees, FEATURES);
            for (int record = 0; record < 50; record++) {
                int[] bins = someBins();
                long[] expected = Arrays.stream(prior).asLongStream().toArray();
                trees.forEach(tree -> Arrays.setAll(expected, k -> expected[k] + tree.leaf(bins)[k + 1]));
                assertThat(forest.logOdds(bins)).isEqualTo(expected);
            }
        }
    }

    @Test
    void blocksSumEachRecordIntoItsBinsWhateverTheyHeldBefore() {
        int size = 3000;
        List<char[]> columns = FEATURES.stream().map(f -> new char[size]).toList();
        for (int i = 0; i < size; i++) {
            int[] bins = someBins();
            for (int c = 0; c < bins.length; c++) {
                columns.get(c)[i] = (char) bins[c];
            }
        }
        ColumnBlocks blocks = new ColumnBlocks(new BinnedRecords(FEATURES, columns));
        long[][] values = {random.longs(size).toArray(), random.longs(size).toArray()};
        int[] records = random.ints(size + ColumnBlocks.READ_AHEAD, 0, size).toArray();
        long[][] histogram = new long[2][4000];
        for (int[] chosen : List.of(
                new int[] {1, 7}, IntStream.range(0, 12).toArray(), new int[] {0, 8, 11}, new int[] {0, 11, 8})) {
            blocks.choose(chosen);
            blocks.sum(records, 7, size, values, histogram, ColumnBlocks.newWorkspace());
            for (int k = 0; k < 2; k++) {
                long[] expected = new long[blocks.histogramLength()];
                for (int place = 0; place < chosen.length; place++) {
                    for (int i = 7; i < size; i++) {
                        expected[blocks.start(place) + columns.get(chosen[place])[records[i]]] += values[k][records[i]];
                    }
                }
                assertThat(Arrays.copyOf(histogram[k], expected.length)).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 63, 64, 65, 128, 200})
    void aPartitionKeepsTheOrderOfBothParts(int length) {
        char[] bins = new char[300];
        IntStream.range(0, bins.length).forEach(i -> bins[i] = (char) random.nextInt(3));
        int[] records = IntStream.range(0, 300).toArray();

        int middle = new Partition(300).part(records, 5, 5 + length, bins, new byte[] {1, 0, 1});

        assertThat(Arrays.copyOfRange(records, 5, middle))
                .isEqualTo(
                        IntStream.range(5, 5 + length).filter(i -> bins[i] != 1).toArray());
        assertThat(Arrays.copyOfRange(records, middle, 300))
                .isEqualTo(IntStream.range(5, 300)
                        .filter(i -> bins[i] == 1 || i >= 5 + length)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, Derivatives.MOST_RECORDS})
    void theLargestSumsOfDerivativesDoNotOverflow(int records) {
        double units = Derivatives.units(records);
        for (int sign : new int[] {-1, 1}) {
            for (double dither : new double[] {-0.499, 0.499}) {
                long sum = records * Derivatives.of(sign * units, units / 4, dither);

                assertThat(Derivatives.count(sum)).isEqualTo(records);
                assertThat(Derivatives.gradient(sum) / units).isCloseTo(sign * records, within(records / 120.0));
                assertThat(Derivatives.curvature(sum) / units).isCloseTo(records / 4.0, within(records / 120.0));
            }
        }
    }

    @Test
    void anIntervalIsClosedOnTheLeft() {
        for (int count = 0; count < 128; count++) {
            double[] edges = IntStream.range(-3, count - 3).asDoubleStream().toArray();
            Feature feature = new Feature(true, edges, List.of(), 0);
            for (int i = 0; i < count; i++) {
                assertThat(feature.bin(Math.nextDown(edges[i]), "")).isEqualTo(i);
                assertThat(feature.bin(edges[i], "")).isEqualTo(i + 1);
            }
            assertThat(feature.bin(-0.0, "")).isEqualTo(Math.min(count, 4));
            assertThat(feature.bin(Double.MAX_VALUE, "")).isEqualTo(count);
        }
    }

    @Test
    void aColumnWithMoreBinsThanAnyFitWritesIsRefused() {
        assertThatThrownBy(() -> withBins(1003))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("1000 labels");
    }
}
