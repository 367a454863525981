package org.ppib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ppib.io.table.Notation;
import org.ppib.model.Information;
import org.ppib.model.Privacy;

/** Values as people write them. */
class ValuesTest {
    private static final String ARFF =
            "@relation r\n@attribute x numeric\n@attribute y {0,1}\n@attribute s {EU,NA,'Far East'}\n";

    private static Dataset learned(IntFunction<String> spelling) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("x;y;s\n");
        for (int i = 0; i < 400; i++) {
            int value = random.nextInt(1400);
            table.append(spelling.apply(value))
                    .append(value < 700 ? ";0;" : ";1;")
                    .append(i % 2)
                    .append('\n');
        }
        return Tables.read(table.toString(), Tables.XYS.withLearning());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DATE | %1$tF",
                "DATE | %1$te %1$tb %1$tY",
                "DATE_DAY_FIRST | %1$td/%1$tm/%1$tY",
                "DATE_MONTH_FIRST | %1$tD",
                "AMOUNT_WITH_POINT | $%2$,d",
                "AMOUNT_WITH_COMMA | %2$d,50 €",
                "PERCENTAGE | %2$d%%",
                "TIME | %3$tR",
                "TIME | %2$d min"
            })
    void aColumnIsLearnedFromByItsValues(Notation notation, String format) {
        Dataset data = learned(value -> String.format(
                Locale.US, format, LocalDate.of(2020, 1, 1).plusDays(value), value, LocalTime.MIN.plusMinutes(value)));

        assertThat(data.table().orElseThrow().spec().notations()).isEqualTo(Map.of("x", notation));
        assertThat(Information.mutualInformation(data.joint().targetInput())).isGreaterThan(0.6);
    }

    @Test
    void whatMustBeAssumedOfANotationIsSaid() {
        assertThat(learned(value -> "01/02/" + (1900 + value / 14)).warnings())
                .anyMatch(warning -> warning.contains("read in two ways"));
        assertThat(learned(value -> (value % 2 == 0 ? "$" : "£") + value).warnings())
                .anyMatch(warning -> warning.contains("one currency"));
        assertThat(learned(value -> "A" + value / 100)
                        .table()
                        .orElseThrow()
                        .spec()
                        .notations())
                .isEmpty();
    }

    @Test
    void aBinnedColumnMayHaveANotation() {
        Dataset data = Tables.read("x,y,s\n4%,0,f\n12.5%,1,m\n", Tables.XYS.withBins("x", Bins.at(0.1)));

        assertThat(Tables.inputs(data)).containsExactly("<0.1", ">=0.1");
        assertThat(data.warnings()).singleElement().asString().contains("5% is 0.05");
    }

    @Test
    void aNoteDoesNotSettleTheDecimalMark() {
        Dataset data = Tables.read(
                "x,y,s,note\n2.329,0,f,ok\n1.092,1,m,ok\n1.500,1,m,\"1,2\"\n", Tables.XYS.withBins("x", Bins.at(2)));

        assertThat(Tables.inputs(data)).containsExactly("<2", ">=2");
    }

    @Test
    void theSpellingsOfAMissingValueCanBeGiven() {
        String table = "x,y,s\n-99.0,0,NA\n1,1,EU\n2,0,Unknown\n,1,NA\n";
        Dataset data = Tables.read(
                table,
                Tables.XYS
                        .withBins("x", Bins.at(0))
                        .withMissing(List.of("-99", "unknown"))
                        .withDropMissing());

        assertThat(data.secretLabels()).containsExactly(List.of("EU"), List.of("NA"));
        assertThat(data.missing()).isEqualTo(Map.of("x", 2L));
    }

    @Test
    void inArffOnlyAQuestionMarkIsMissingAndAMechanismRemembersThatIfItMatters() {
        Dataset data = Tables.read(ARFF + "@data\n1,0,NA\n2,1,EU\n3,1,?\n", Tables.XYS.withDropMissing());

        assertThat(data.secretLabels()).containsExactly(List.of("EU"), List.of("NA"));
        assertThat(MechanismFormat.needed(data.table().orElseThrow(), Privacy.PERFECT))
                .isEqualTo(MechanismFormat.THIRD);
        assertThat(MechanismFormat.needed(
                        Tables.read(ARFF + "@data\n1,0,?\n2,1,EU\n").table().orElseThrow(), Privacy.PERFECT))
                .isEqualTo(MechanismFormat.FIRST);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.500 0   'Far East'\n2.250 1 EU % a, b",
                "1.500,0 'Far East'\n2.250 1,EU",
                "1.500, 0, Far East\n2.250\t1\tEU"
            })
    void arffMayHaveSpacesAndLongComments(String rows) {
        Dataset data = Tables.read(
                "% about\n".repeat(20_000) + ARFF + "@data % two\n" + rows,
                Tables.XYS.withBins("x", Bins.at(2)).withDecimalMark(','));

        assertThat(data.secretLabels()).containsExactly(List.of("EU"), List.of("Far East"));
        assertThat(Tables.inputs(data)).containsExactly("<2", ">=2");
    }

    @Test
    void aSpaceInAValueOfArffDoesNotMakeUpForAnAbsentOne() {
        assertThatThrownBy(() -> Tables.read(ARFF + "@data\n1,0,EU\n2,Far East\n"))
                .hasMessageContaining("2 values for 3");
    }
}
