package org.ppib.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AMOUNT_WITH_POINT | $1,234 | 1234",
                "AMOUNT_WITH_POINT | -$1,234.50 | -1234.5",
                "AMOUNT_WITH_POINT | $-12 | -12",
                "AMOUNT_WITH_POINT | ($12.50) | -12.5",
                "AMOUNT_WITH_POINT | US$ 1.2k | 1200",
                "AMOUNT_WITH_POINT | 12 USD | 12",
                "AMOUNT_WITH_POINT | 12 MXN | 12",
                "AMOUNT_WITH_POINT | 12 Kč | 12",
                "AMOUNT_WITH_POINT | 12kr | 12",
                "AMOUNT_WITH_POINT | ₹12,34,567 | 1234567",
                "AMOUNT_WITH_POINT | 1.234,50 € | 1234.5",
                "AMOUNT_WITH_COMMA | 1.234 € | 1234",
                "AMOUNT_WITH_COMMA | 1 234,5 € | 1234.5",
                "AMOUNT_WITH_POINT | ABC12 | NaN",
                "AMOUNT_WITH_POINT | $10-$20 | NaN",
                "PERCENTAGE | 7% | 0.07",
                "PERCENTAGE | -12,5 % | -0.125",
                "PERCENTAGE | 1,200.5% | 12.005",
                "PERCENTAGE | <5% | NaN",
                "DATE | 2024-01-01 | 45292",
                "DATE | 2024/1/1 | 45292",
                "DATE | 2024-01 | 45292",
                "DATE | Jan-2024 | 45292",
                "DATE | 1st January 2024 | 45292",
                "DATE | Mon, Jan 1, 2024 | 45292",
                "DATE | 01-Jan-24 | 45292",
                "DATE | 01JAN2024 | 45292",
                "DATE | 2024-01-01 06:00:00 | 45292.25",
                "DATE | 2024-01-01T05:30:00-00:30 | 45292.25",
                "DATE | 2024-01-01T08:00+02:00 | 45292.25",
                "DATE | 2023-02-29 | NaN",
                "DATE | 01/02/2024 | NaN",
                "DATE | Jan-24 | NaN",
                "DATE | 18-24 | NaN",
                "DATE | 1000-1999 | NaN",
                "DATE_DAY_FIRST | 02.01.2024 | 45293",
                "DATE_DAY_FIRST | 2024-01-02 | 45293",
                "DATE_DAY_FIRST | 01/13/2024 | NaN",
                "DATE_MONTH_FIRST | 1/2/24 6:00 PM | 45293.75",
                "DATE_MONTH_FIRST | 1/1/70 | 25569",
                "TIME | 18:00 | 0.75",
                "TIME | 12:00 am | 0",
                "TIME | 36:00:00 | 1.5",
                "TIME | 3 days 06:00:00 | 3.25",
                "TIME | 1h 30m | 0.0625",
                "TIME | 12 months | 365.25",
                "TIME | 1y 6m | 547.875",
                "TIME | P1DT6H | 1.25",
                "TIME | PT90M | 0.0625",
                "TIME | 5m | NaN",
                "TIME | 10+ years | NaN",
                "TIME | 11th | NaN",
                "TIME | 1st-4th | NaN"
            })
    void aValueIsTheNumberThatASpreadsheetStores(Notation notation, String text, double value) {
        assertThat(notation.read(text)).isEqualTo(Double.valueOf(value));
    }
}
