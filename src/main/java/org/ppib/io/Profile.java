package org.ppib.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.learn.Feature;
import org.ppib.model.Internal;

/**
 * How X was distributed in a fit, so that other records can be compared with it: the key {@code profile}.
 *
 * @param records the effective number of records
 * @param inputs P(x), for each row of the channel
 * @param columns with learned cells, the weight in each bin of each column
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Profile(double records, double[] inputs, double[][] columns) {
    /** Measures a table. */
    public static Profile of(Dataset data) {
        return new Profile(
                data.sums().effectiveSize(),
                data.joint().inputMarginal(),
                data.sums().binWeights());
    }

    static Profile read(JsonReader json) {
        double records = 0;
        double[] inputs = {};
        double[][] columns = {};
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "records" -> records = json.number();
                case "inputs" -> inputs = json.numbers();
                case "columns" -> columns = json.matrix();
                default -> json.skip();
            }
        }
        json.endObject();
        return new Profile(records, inputs, columns);
    }

    void write(JsonWriter json) {
        json.beginObject().put("records", records).key("inputs").value(inputs);
        if (columns.length > 0) {
            json.key("columns").value(columns);
        }
        json.endObject();
    }

    /** Whether it has a weight for each of so many rows, and for each bin of these features. */
    boolean fits(int rows, List<Feature> features) {
        return records > 0
                && areWeights(inputs, rows)
                && columns.length == features.size()
                && IntStream.range(0, columns.length)
                        .allMatch(c -> areWeights(columns[c], features.get(c).bins()));
    }

    private static boolean areWeights(double[] weights, int length) {
        return weights.length == length
                && Arrays.stream(weights).allMatch(weight -> weight >= 0)
                && Arrays.stream(weights).sum() > 0;
    }
}
