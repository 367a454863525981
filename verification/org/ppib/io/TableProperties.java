package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** The table reader against counting by hand. */
class TableProperties {
    private static final List<String> CELLS =
            List.of("a", "A", "b c", "1", "1.0", "2,5", "x;y", "p|q", "t\tu", "say \"hi\"", "l\nm", "", "?", "é", "涧");

    @Property(tries = 200, seed = "1")
    void anyCellsAreCountedRightUnderAnySeparatorAndRowOrder(@ForAll long seed) {
        Random random = new Random(seed);
        String separator = String.valueOf(",;\t| ".charAt(random.nextInt(5)));
        String lineEnd = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        List<String> lines = new ArrayList<>();
        Map<List<String>, Integer> counts = new HashMap<>();
        for (int row = random.nextInt(60); row >= 0; row--) {
            List<String> cells = List.of(pick(random), pick(random), "y" + random.nextInt(2), pick(random));
            counts.merge(cells, 1, Integer::sum);
            lines.add(cells.stream().map(cell -> quoted(cell, separator)).collect(Collectors.joining(separator)));
        }
        String header = String.join(separator, "x1", "x2", "y", "s") + lineEnd;
        TableOptions options = TableOptions.of(List.of("x1", "x2"), List.of("y"), List.of("s"));
        Dataset data = Tables.read(header + String.join(lineEnd, lines), options);
        counts.forEach((cells, count) -> {
            double probability = data.joint()
                    .probability(
                            data.secretLabels().indexOf(cells.subList(3, 4)),
                            data.inputLabels().indexOf(cells.subList(0, 2)),
                            data.targetLabels().indexOf(cells.subList(2, 3)));
            assertThat(probability).isCloseTo((double) count / lines.size(), within(Math.ulp(1.0)));
        });
        Collections.shuffle(lines, random);
        Dataset shuffled = Tables.read(header + String.join(lineEnd, lines), options);
        assertThat(shuffled.inputLabels()).isEqualTo(data.inputLabels());
        assertThat(shuffled.joint().toArray()).isDeepEqualTo(data.joint().toArray());
    }

    private static String pick(Random random) {
        return CELLS.get(random.nextInt(CELLS.size()));
    }

    private static String quoted(String cell, String separator) {
        boolean needed = cell.contains(separator) || cell.contains("\"") || cell.contains("\n");
        return needed || (cell.isEmpty() && separator.equals(" ")) ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    @Property(tries = 150, seed = "2")
    void quantileEdgesAreThoseFoundBySorting(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 2 + random.nextInt(9);
        int kind = random.nextInt(3);
        TreeMap<Double, Long> weights = new TreeMap<>();
        StringBuilder text = new StringBuilder("x,y,s,n\nNA,0,0,9\n");
        for (int row = random.nextInt(80); row >= 0; row--) {
            double value = switch (kind) {
                case 0 -> random.nextInt(5) - 2;
                case 1 -> 1 + random.nextInt(600) * Math.ulp(1.0);
                default -> random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300);
            };
            long weight = 1L + random.nextInt(4);
            weights.merge(value, weight, Long::sum);
            text.append(value).append(",0,1,").append(weight).append('\n');
        }
        long total = weights.values().stream().mapToLong(Long::longValue).sum();
        TreeSet<Double> expected = new TreeSet<>();
        for (int j = 1; j < count; j++) {
            long below = 0;
            double edge = weights.lastKey();
            for (Map.Entry<Double, Long> entry : weights.entrySet()) {
                edge = below * count >= j * total ? Math.min(edge, entry.getKey()) : edge;
                below += entry.getValue();
            }
            expected.add(edge);
        }
        expected.remove(weights.firstKey());
        Dataset data = Tables.read(text.toString(), Tables.XYS.withWeight("n").withBins("x", Bins.quantiles(count)));
        assertThat(data.table().orElseThrow().bins().get("x"))
                .isEqualTo(Bins.at(
                        expected.stream().mapToDouble(Double::doubleValue).toArray()));
        assertThat(data.inputLabels()).hasSize(expected.size() + 2).doesNotHaveDuplicates();
        Statistics.collect(expected.size() < count - 1 ? "ties" : "all bins");
        Statistics.coverage(checker -> {
            checker.check("ties").percentage(share -> share > 15);
            checker.check("all bins").percentage(share -> share > 15);
        });
    }
}
