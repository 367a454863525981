package org.ppib.io;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.EditDistance;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/** The values on one line of a trace, which is a header or an iterate. Keys may come in any order. */
@Internal
public final class TraceLine {
    private static final List<String> HEADER_KEYS =
            List.of("format", "joint", "beta", "rho", "tau", "gamma", "floor", "q", "errors");

    /** A header may have any number of keys. Only these many are suspected of being misspelt. */
    private static final int MOST_SUSPECTS = 10;

    private final Map<String, Double> numbers = new HashMap<>();
    private final Map<String, NumberArray> arrays = new HashMap<>();
    /** For each key that is close to a header's: the key meant, and its value as a few loose numbers. */
    private final Map<String, Suspect> suspects = new LinkedHashMap<>();

    private @Nullable String format;
    private @Nullable Long step;
    private boolean declaresErrors;

    private record Suspect(String meant, List<Double> entries, Map<String, Double> members) {}

    /** Reads the next object. */
    public TraceLine(JsonReader json) {
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            switch (key) {
                case "format" -> format = readFormat(json);
                case "beta", "rho", "tau", "gamma", "floor" -> numbers.put(key, readNumber(json));
                case "steps" -> numbers.put(key, numberOrNan(json));
                case "errors" -> readErrors(json);
                case "k" -> step = readStep(json);
                case "joint", "x", "z", "lambda" -> arrays.put(key, new NumberArray(json));
                case "q" -> {
                    if (!json.skipNull()) {
                        arrays.put(key, new NumberArray(json));
                    }
                }
                default -> readUnknown(json, key);
            }
        }
        json.endObject();
    }

    private static String readFormat(JsonReader json) {
        String format = json.string();
        if (!format.equals(TraceReader.FORMAT)) {
            throw json.error(
                    "the format is " + Messages.quote(format) + ", but a trace has \"" + TraceReader.FORMAT + "\"");
        }
        return format;
    }

    private static double readNumber(JsonReader json) {
        if (json.peek() != JsonToken.VALUE_STRING) {
            return json.number();
        }
        double[] quoted = new NumberArray(json).entries();
        if (quoted.length != 1) {
            throw json.error("expected one number, found " + quoted.length);
        }
        return quoted[0];
    }

    private static long readStep(JsonReader json) {
        if (json.peek() != JsonToken.VALUE_STRING) {
            return json.integer();
        }
        double k = readNumber(json);
        if (k != (double) (long) k) {
            throw json.error("expected a whole number, found " + k);
        }
        return (long) k;
    }

    private void readErrors(JsonReader json) {
        if (json.peek() == JsonToken.START_ARRAY) {
            // MATLAB's way to write nothing.
            json.beginArray();
            json.endArray();
        } else if (!json.skipNull()) {
            declaresErrors = true;
            json.beginObject();
            while (json.hasNext()) {
                String key = json.key();
                switch (key) {
                    case "scale", "power" -> numbers.put("errors." + key, readNumber(json));
                    default -> json.skip();
                }
            }
            json.endObject();
        }
    }

    /** An unknown key may hold anything, so whatever is not a number is skipped. */
    private void readUnknown(JsonReader json, String key) {
        Optional<String> meant =
                HEADER_KEYS.stream().filter(known -> isClose(key, known)).findFirst();
        if (meant.isEmpty() || suspects.size() == MOST_SUSPECTS) {
            json.skip();
            return;
        }
        Suspect suspect = new Suspect(meant.get(), new ArrayList<>(), new HashMap<>());
        suspects.put(key, suspect);
        if (json.peek() == JsonToken.START_OBJECT) {
            json.beginObject();
            while (json.hasNext()) {
                String member = json.key();
                double value = numberOrNan(json);
                if (member.equals("scale") || member.equals("power")) {
                    suspect.members.put(member, value);
                }
            }
            json.endObject();
        } else if (json.peek() == JsonToken.START_ARRAY) {
            json.beginArray();
            while (json.hasNext()) {
                double value = numberOrNan(json);
                if (suspect.entries.size() <= Limits.INPUTS) {
                    suspect.entries.add(value);
                }
            }
            json.endArray();
        } else {
            json.skip();
        }
    }

    private static double numberOrNan(JsonReader json) {
        if (json.peek() == JsonToken.VALUE_NUMBER_FLOAT || json.peek() == JsonToken.VALUE_NUMBER_INT) {
            return json.anyNumber();
        }
        json.skip();
        return Double.NaN;
    }

    /** The same but for case, and for a longer key also one letter added, lost, changed or swapped with the next. */
    private static boolean isClose(String key, String known) {
        return EditDistance.between(key.strip().toLowerCase(Locale.ROOT), known) <= (known.length() > 1 ? 1 : 0);
    }

    boolean isHeader() {
        return format != null || arrays.containsKey("joint");
    }

    /** Returns k. */
    public long step() {
        return required(step, "k", "iterate");
    }

    /** Returns the number of steps that a conformance scenario asks for, or NaN. */
    public double steps() {
        return numbers.getOrDefault("steps", Double.NaN);
    }

    /** Returns the errors that the line declares, unless it is an iterate. */
    public Optional<ErrorSchedule> errors() {
        return declaresErrors && (step == null || isHeader())
                ? Optional.of(new ErrorSchedule(parameter("errors.scale"), parameter("errors.power")))
                : Optional.empty();
    }

    NumberArray block(String key) {
        return required(arrays.get(key), key, "iterate");
    }

    /** Returns whether the joint has all three axes. MATLAB drops those of size 1. */
    boolean hasWholeJoint() {
        required(format, "format", "header");
        return required(arrays.get("joint"), "joint", "header").shape().size() == 3;
    }

    JointDistribution joint() {
        List<Integer> shape = required(arrays.get("joint"), "joint", "header").shape();
        return joint(shape.get(0), shape.get(1), shape.get(2));
    }

    /** Returns a header's joint, even if it lacks axes, given iterate 0, whose lengths tell |S| and |X|. */
    public JointDistribution joint(TraceLine start) {
        NumberArray joint = required(arrays.get("joint"), "joint", "header");
        int symbols = Math.max(1, start.block("x").entries().length);
        int secrets = Math.max(1, start.block("lambda").entries().length / symbols - 1);
        int inputs = Math.max(1, start.block("z").entries().length / symbols);
        int targets = joint.entries().length / secrets / inputs;
        if (!NumberArray.squeezed(joint.shape()).equals(NumberArray.squeezed(List.of(secrets, inputs, targets)))) {
            throw new InvalidInputException("the header's joint has the shape " + joint.shape()
                    + ", but it is indexed [s][x][y], and this iterate has |S| = " + secrets + " and |X| = " + inputs);
        }
        return joint(secrets, inputs, targets);
    }

    private JointDistribution joint(int secrets, int inputs, int targets) {
        Limits.requireAlphabets(secrets, inputs, targets);
        return JointDistribution.of(
                secrets,
                inputs,
                targets,
                required(arrays.get("joint"), "joint", "header").entries());
    }

    /** Returns a header's parameters. */
    public AdmmParameters parameters() {
        AdmmParameters parameters = AdmmParameters.of(
                parameter("beta"), parameter("rho"), parameter("tau"), parameter("gamma"), parameter("floor"));
        NumberArray metric = arrays.get("q");
        if (metric != null && metric.entries().length > 0) {
            parameters = parameters.withMetric(metric.entries());
        }
        return parameters.withErrors(errors().orElse(ErrorSchedule.EXACT));
    }

    List<MisspeltKey> misspeltKeys(int inputs) {
        List<MisspeltKey> keys = new ArrayList<>();
        suspects.forEach((key, suspect) ->
                keys.add(new MisspeltKey(Messages.quote(key), suspect.meant, reading(suspect, inputs))));
        return keys;
    }

    private Optional<AdmmParameters> reading(Suspect suspect, int inputs) {
        try {
            if (suspect.meant.equals("q") && suspect.entries.size() == inputs) {
                return Optional.of(parameters()
                        .withMetric(suspect.entries.stream()
                                .mapToDouble(weight -> weight)
                                .toArray()));
            }
            return Optional.of(parameters()
                            .withErrors(new ErrorSchedule(
                                    suspect.members.getOrDefault("scale", Double.NaN),
                                    suspect.members.getOrDefault("power", Double.NaN))))
                    .filter(unused -> suspect.meant.equals("errors"));
        } catch (InvalidInputException unusable) {
            return Optional.empty();
        }
    }

    private double parameter(String key) {
        return required(numbers.get(key), key, "header");
    }

    private <T> T required(@Nullable T value, String key, String kind) {
        if (value == null) {
            String hint = suspects.entrySet().stream()
                    .filter(suspect -> suspect.getValue().meant.equals(key))
                    .map(suspect -> ": is " + Messages.quote(suspect.getKey()) + " meant to be that?")
                    .findFirst()
                    .orElse("");
            throw new InvalidInputException("this " + kind + " has no \"" + key + "\"" + hint);
        }
        return value;
    }
}
