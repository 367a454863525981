package org.ppib.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberParserTest {
    @Test
    void theShortCutGivesTheBitsOfTheFullReading() {
        Random random = new Random(1);
        String others = "+-−.., 'e";
        int numbers = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder text = new StringBuilder();
            for (int length = random.nextInt(20); text.length() < length; ) {
                boolean digit = random.nextInt(text.isEmpty() ? 2 : 8) > 0;
                text.append(digit ? (char) ('0' + random.nextInt(10)) : others.charAt(random.nextInt(others.length())));
            }
            char mark = random.nextBoolean() ? '.' : ',';
            double expected = NumberParser.parseInFull(text.toString(), mark);

            assertThat(Double.doubleToLongBits(NumberParser.parse(text.toString(), mark)))
                    .as("%s with %s", text, mark)
                    .isEqualTo(Double.doubleToLongBits(expected));
            numbers += Double.isNaN(expected) ? 0 : 1;
        }
        assertThat(numbers).isBetween(15_000, 35_000);
    }
}
