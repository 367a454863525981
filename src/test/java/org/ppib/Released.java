package org.ppib;

import java.util.List;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/** The text of a release with no quoted cells, judged with none of ppib's own arithmetic. */
public record Released(List<String> header, List<List<String>> rows) {
    public static Released of(String csv) {
        List<List<String>> lines =
                csv.lines().map(line -> List.of(line.split(",", -1))).toList();
        return new Released(lines.get(0), lines.subList(1, lines.size()));
    }

    /** The p-value of Pearson's test that two columns are independent. */
    public double independence(String one, String other) {
        int a = header.indexOf(one);
        int b = header.indexOf(other);
        List<String> first = rows.stream().map(row -> row.get(a)).distinct().toList();
        List<String> second = rows.stream().map(row -> row.get(b)).distinct().toList();
        long[][] counts = new long[first.size()][second.size()];
        rows.forEach(row -> counts[first.indexOf(row.get(a))][second.indexOf(row.get(b))]++);
        return new ChiSquareTest().chiSquareTest(counts);
    }
}
