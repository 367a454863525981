package org.ppib.io;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ppib.certificate.Cell;
import org.ppib.certificate.Certificate;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;

/**
 * The {@code certificate} or {@code boxCertificate} of a mechanism file. The tree is a flat list, so its depth costs
 * nothing to read. Whether the sizes fit and the tree is complete is for the checker to say.
 */
final class CertificateJson {
    private static final double[] NONE = {};

    private CertificateJson() {}

    static void write(JsonWriter json, Certificate certificate) {
        json.beginObject().put("beta", certificate.beta());
        if (certificate.price() != 0) {
            json.put("alpha", certificate.price());
        }
        json.key("a").value(certificate.potentials());
        json.key("tree").beginArray();
        Map<Cell, Integer> written = new HashMap<>();
        for (Cell cell : certificate.cells()) {
            if (cell instanceof Cell.Split split) {
                json.beginArray().value(split.first()).value(split.second()).endArray();
            } else if (cell instanceof Cell.Cut cut) {
                json.beginArray().value(cut.y()).value(cut.at()).endArray();
            } else if (certificate.hasBoxes() && written.containsKey(cell)) {
                json.value(written.get(cell).longValue());
            } else if (cell instanceof Cell.Leaf leaf) {
                written.put(leaf, written.size());
                json.beginObject().key("g").value(leaf.slope());
                double[] multipliers = leaf.multipliers();
                if (multipliers.length > 0) {
                    json.key("nu").value(multipliers);
                }
                json.endObject();
            }
        }
        json.endArray().endObject();
    }

    static Certificate read(JsonReader json, boolean boxes) {
        double beta = Double.NaN;
        double price = 0;
        double[] potentials = NONE;
        List<Cell> cells = List.of();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "beta" -> beta = json.number();
                case "alpha" -> price = json.number();
                case "a" -> potentials = json.numbers();
                case "tree" -> cells = boxes ? boxes(json) : simplices(json);
                default -> json.skip();
            }
        }
        json.endObject();
        return (boxes ? Certificate.ofBoxes(beta, potentials, cells) : Certificate.of(beta, potentials, cells))
                .withPrice(price);
    }

    private static List<Cell> simplices(JsonReader json) {
        List<Cell> cells = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            cells.add(json.peek() == JsonToken.START_ARRAY ? split(json) : leaf(json));
        }
        json.endArray();
        return cells;
    }

    private static List<Cell> boxes(JsonReader json) {
        List<Cell> cells = new ArrayList<>();
        List<Cell> leaves = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            if (json.peek() == JsonToken.START_ARRAY) {
                json.beginArray();
                cells.add(new Cell.Cut(index(json), json.number()));
                json.endArray();
            } else if (json.peek() == JsonToken.START_OBJECT) {
                leaves.add(leaf(json));
                cells.add(leaves.get(leaves.size() - 1));
            } else {
                int earlier = index(json);
                if (earlier < 0 || earlier >= leaves.size()) {
                    throw json.error("a box repeats leaf " + earlier + ", but " + leaves.size() + " come before it");
                }
                cells.add(leaves.get(earlier));
            }
        }
        json.endArray();
        return cells;
    }

    private static Cell split(JsonReader json) {
        json.beginArray();
        Cell split = new Cell.Split(index(json), index(json));
        json.endArray();
        return split;
    }

    private static Cell leaf(JsonReader json) {
        double[] slope = NONE;
        double[] multipliers = NONE;
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "g" -> slope = json.numbers();
                case "nu" -> multipliers = json.numbers();
                default -> json.skip();
            }
        }
        json.endObject();
        if (slope.length == 0) {
            throw json.error("a leaf needs its slope \"g\"");
        }
        return new Cell.Leaf(slope, multipliers);
    }

    static int index(JsonReader json) {
        long value = json.integer();
        if (value != (int) value) {
            throw json.error(value + " is out of range");
        }
        return (int) value;
    }
}
