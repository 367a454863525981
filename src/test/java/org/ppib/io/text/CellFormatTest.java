package org.ppib.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellFormatTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9   |                     | 0.5      | 0.5",
                "0   |                     | 1e25     | 1E+25",
                "14  |                     | 59       | 1900-02-28",
                "14  |                     | 61       | 1900-03-01",
                "14  |                     | -1       | -1",
                "20  |                     | 0.75     | 18:00:00",
                "20  |                     | 1.75     | 1.75",
                "22  |                     | 45292.25 | 2024-01-01 06:00:00",
                "164 | [$-409]mmm\\-yy      | 45292    | 2024-01-01",
                "164 | #,##0.00 USD        | 45292    | 45292",
                "164 | mm:ss.00            | 0.0125   | 00:18:00",
                "164 | mm:ss               | 0.0125   | 00:18:00",
                "164 | 0.0 \"days\"          | 45292    | 45292",
                "164 | #,##0;[Red]-#,##0   | 45292    | 45292"
            })
    void onlyADateOrATimeChangesHowANumberIsLabelled(int id, String code, double value, String label) {
        assertThat(CellFormat.of(id, code).label(value, false)).isEqualTo(label);
    }
}
