package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.ppib.io.Tables.XYS;
import static org.ppib.io.Tables.inputs;
import static org.ppib.io.Tables.read;
import static org.ppib.io.Tables.utf8;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ppib.io.table.NumberParser;
import org.ppib.io.text.Limits;
import org.ppib.model.InvalidInputException;

class TableReadingTest {
    private static final TableOptions WEIGHTED = XYS.withWeight("n");
    private static final TableOptions BINNED = XYS.withBins("x", Bins.at(2));

    private static String table(int rows, IntFunction<String> row) {
        return "x,y,s\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    }

    private static String withInputs(String... values) {
        return table(values.length, i -> values[i] + "," + i % 2 + "," + i % 2);
    }

    @Test
    void valuesStayAsWrittenAndMissingOnesAreCounted() {
        Dataset data = read(withInputs("unknown", "NA", "?", "10", "1.0", "", "0", "9", "?"));
        assertThat(inputs(data)).containsExactly("0", "1.0", "9", "10", "", "?", "NA", "unknown");
        assertThat(data.summary()).isEqualTo("|S| = 2, |X| = 8, |Y| = 2, from 9 rows; missing: 4 in x");
        assertThat(data.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Male,male", "New York,NewYork", "a b,a  b", "<=50K,<=50K.", "1,1.0", "\u00E9,e\u0301"})
    void lookAlikeLabelsAreKeptApartWithAWarning(String one, String other) {
        Dataset data = read(withInputs(one, "else", other));
        assertThat(data.joint().inputs()).isEqualTo(3);
        assertThat(data.warnings()).singleElement().asString().contains("'" + one + "' and '" + other + "'");
    }

    @Test
    void labelsWithEqualHashesAreNotLookAlikes() {
        assertThat("az".hashCode()).isEqualTo("b[".hashCode());
        assertThat(read(withInputs("az", "b[")).warnings()).isEmpty();
    }

    @Test
    void rowsOfWeightZeroAreCountedButAddNoLetter() {
        Dataset data = read("x,y,s,n\na,0,0,3\nb,1,1,1\nc,1,1,0\n", WEIGHTED);
        assertThat(data.joint().inputMarginal()).containsExactly(0.75, 0.25);
        assertThat(data.summary()).endsWith("from 3 rows (1 of weight 0) that count 4 records");
        assertThat(read("x,y,s,n\na,0,0,1.125\nb,1,1,1.375\n", WEIGHTED).sampleSize())
                .isEmpty();
    }

    @Test
    void aColumnMayServeTwiceAndBeGivenByPosition() {
        Dataset data =
                read(",a,a,y\np,0,u,1\nq,1,v,0\n", TableOptions.of(List.of("#1", "#3"), List.of("y"), List.of("#3")));
        assertThat(inputs(data)).containsExactly("p|u", "q|v");
        assertThat(data.secretLabels()).containsExactly(List.of("u"), List.of("v"));
    }

    @Test
    void aTableOfOneColumnKeepsItsCommasAndItsQuotedEmptyCells() {
        Dataset data = read("x\n1,5\n\"\"\na b\n", TableOptions.of(List.of("x"), List.of("x"), List.of()));
        assertThat(inputs(data)).containsExactly("1,5", "", "a b");
    }

    @Test
    void anExactNameComesBeforeOneInAnotherCase() {
        assertThat(inputs(read("X,x,y,s\na,b,0,0\n"))).containsExactly("b");
    }

    @Test
    void tiesLeaveFewerQuantilesWithAWarning() {
        Dataset data = read(withInputs("0", "0", "0", "0", "0", "0", "7", "9"), XYS.withBins("x", Bins.quantiles(4)));
        assertThat(inputs(data)).containsExactly("<7", ">=7");
        assertThat(data.warnings()).singleElement().asString().contains("2 bins, not 4");
    }

    @Test
    void quantilesAreExactWhenTheRowsOutgrowTheBuffer() {
        Dataset data =
                read(table(100_000, i -> (i * 7919L % 100_000) + ",0," + i % 2), XYS.withBins("x", Bins.quantiles(4)));
        assertThat(inputs(data)).containsExactly("<25000", "[25000,50000)", "[50000,75000)", ">=75000");
        assertThat(data.joint().inputMarginal()).containsOnly(0.25);
    }

    static Stream<Arguments> doubts() {
        TableOptions named = XYS.withColumnNames(List.of("x", "y", "s"));
        return Stream.of(
                arguments("a,b,c\n" + "1,0,0\n2,1,1\n".repeat(3), named, "line 1 looks like a header"),
                arguments(
                        "a,0,0\nb,1,1\nc,1,0\n",
                        TableOptions.of(List.of("#1"), List.of("#2"), List.of("#3")),
                        "taken as the header"),
                arguments("x,y,s\na,0,0\nb,1,1\nTotal,1,1\n", XYS, "line 4 looks like a total"),
                arguments("x,y,s\n\"a\nb\",1,1\nc,0,0\n", XYS, "spans several lines"),
                arguments("x,y,s\na,0,0\nb,1,0\n", XYS, "has one value only"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("doubts")
    void whatIsDoubtfulDrawsAWarning(String text, TableOptions options, String warning) {
        assertThat(read(text, options).warnings()).singleElement().asString().contains(warning);
    }

    private static Arguments bad(String text, TableOptions options, String message) {
        return arguments(utf8(text), options, message);
    }

    static Stream<Arguments> faults() {
        byte[] zipped = Tables.gzip(utf8(table(50, i -> i + ",0,0")));
        byte[] mixed = utf8("x,y,s\n?,0,0\né,1,1\n");
        mixed[6] = (byte) 0xE9;
        return Stream.of(
                bad(" \n", XYS, "t.csv is empty"),
                bad("x,y,s,note\na,0,0,\nb,1,1,\nc,d,0,0,\n", XYS, "line 4: 5 cells"),
                bad("x,y,s\n", XYS, "there are no records"),
                bad("Title\nx,y,s\na,0,0\nb,1,1\nc,1\n", XYS, "line 5: 2 cells separated by ',', but the header has 3"),
                bad("x,y,s\r\na,0,0\r\nb,1,1,1\r\n", XYS, "line 3: 4 cells"),
                bad(
                        "a,0,0\nb,1,1\n",
                        XYS.withColumnNames(List.of("x", "y", "s", "t")),
                        "line 1: 3 cells separated by ',', but TableOptions.withColumnNames names 4"),
                bad("x,y,s\na,0,0\n\"b,1,1\nc,0,0\n", XYS, "line 3: a quoted cell does not end"),
                bad("x,y,s\na,0,0\n\"b\"c,1,1\n", XYS, "line 3: a quoted cell does not end"),
                bad("x,y,s,x\na,0,0,b\n", XYS, "columns 1 and 4 are both named 'x': choose one by its position"),
                bad(
                        "income;age;s\n1;2;3\n",
                        TableOptions.of(List.of("aeg"), List.of("income"), List.of()),
                        "did you mean 'age'?"),
                bad("a,0,0\nb,1,1\n", XYS, "name the columns with TableOptions.withColumnNames"),
                bad("x,y,s,n\na,0,0,1\nb,0,0,-1\n", WEIGHTED, "line 3: '-1' in column 'n' is no weight"),
                bad("x,y,s,n\na,0,0,NaN\n", WEIGHTED, "'NaN' in column 'n' is no weight"),
                bad("x,y,s,n\na,0,0,1e999\n", WEIGHTED, "'1e999' in column 'n' is not a finite number"),
                bad("x,y,s,n\na,0,0,1e308\na,0,0,1e308\n", WEIGHTED, "line 3: the weights sum to more"),
                bad("x,y,s,n\na,0,0,0\n", WEIGHTED, "every row has weight 0"),
                bad("x,y,s,n\na,0,0,1\n,Total,,1\n", WEIGHTED, "line 3 is a row of totals"),
                bad("x;y;s\n1.234;0;0\n", BINNED, "line 2: '1.234' in column 'x' may have decimals or thousands"),
                bad("x,y,s\n\"1,234\",0,0\n", BINNED, "may have decimals or thousands"),
                bad(
                        "x;y;s\n1.5;0;0\n2,5;0;0\n",
                        BINNED,
                        "line 3: '2,5' in column 'x' does not go with the decimal point of '1.5'"),
                bad("x,y,s\nten\u001B[0m,0,0\n", BINNED, "'ten\\x1b[0m' in column 'x' is not a finite number"),
                bad(
                        "x,y,s,z\n1,0,0,0\n",
                        XYS.withBins("z", Bins.at(1)),
                        "not in TableOptions.inputs, TableOptions.targets or TableOptions.secrets"),
                bad("x,y,s\n1,0,0\n", BINNED.withBins("X", Bins.at(1)), "binned in two ways"),
                bad(table(9999, i -> "a,0," + i), XYS, "after 257 rows, 's' is past the limit of 256 distinct values"),
                bad(table(9999, i -> "a," + i + ",0"), XYS, "as in TableOptions.withBins(\"y\", Bins.quantiles(5))"),
                bad(
                        table(400, i -> i / 20 + ",0," + i % 20),
                        TableOptions.of(List.of("x"), List.of("y"), List.of("x", "s")),
                        "256 combinations"),
                bad(
                        "x,y,s\na,0,0\n" + "b".repeat(Limits.LINE_LENGTH + 1),
                        XYS,
                        "line 3: the line is longer than the limit"),
                bad(
                        "x,y,s\na,0,0\n\"" + "b,1,1\n".repeat(Limits.LINE_LENGTH / 2),
                        XYS,
                        "line 3: a quoted cell does not end"),
                bad("x,y,s\na,0,0\n" + ",".repeat(Limits.COLUMNS), XYS, "line 3: the record is past the limit"),
                bad("PK\3\4", XYS, "damaged, encrypted or cut short"),
                bad("x,y,s\na,0,0\nb\0,1,1\n", XYS, "line 3: a zero byte"),
                arguments(Arrays.copyOf(zipped, zipped.length - 9), XYS, "damaged or cut short"),
                arguments(mixed, XYS, "line 2: byte 0xe9 is not valid UTF-8"),
                arguments(utf8("x,y,s\né,0,0\n"), XYS.withEncoding(StandardCharsets.US_ASCII), "not valid US-ASCII"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    void aFaultIsRefusedWithItsCauseAndPlace(byte[] bytes, TableOptions options, String message) {
        assertThatThrownBy(() -> read(bytes, options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("t.csv")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "1,234.5; 1234.5; NaN",
                "1.234,5; NaN; 1234.5",
                "1,234; 1234; 1.234",
                "0,125; NaN; 0.125",
                "12,34,567; 1234567; NaN",
                "1,23; NaN; 1.23",
                "1234,567; NaN; 1234.567",
                "-.5e1; -5; NaN",
                "5.; 5; NaN",
                "\u22123; -3; -3",
                "1 000 000; 1e6; 1e6",
                "1,000 000; NaN; NaN",
                "-0; 0; 0",
                "1e; NaN; NaN",
                "0x10; NaN; NaN",
                "1d; NaN; NaN",
                "Infinity; NaN; NaN",
                ".; NaN; NaN",
                "-; NaN; NaN"
            })
    void numbersAreReadWithEitherMark(String text, Double withPoint, Double withComma) {
        assertThat(Double.valueOf(NumberParser.parse(text, '.'))).isEqualTo(withPoint);
        assertThat(Double.valueOf(NumberParser.parse(text, ','))).isEqualTo(withComma);
    }
}
