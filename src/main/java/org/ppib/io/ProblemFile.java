package org.ppib.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ppib.io.count.CountedTable;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.Limits;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.ExactWeights;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;

/** Reads {@code {"joint": [s][x][y]}} or {@code {"pSX": [s][x], "pYgivenX": [x][y]}}, with optional labels. */
final class ProblemFile {
    private static final List<String> KEYS = List.of("joint", "pSX", "pYgivenX", "labels");
    private static final List<String> VARIABLES = List.of("s", "x", "y");

    private final String name;
    private final JsonReader json;
    private final Map<String, List<List<String>>> labels = new HashMap<>();
    private final List<String> unknownKeys = new ArrayList<>();
    private @Nullable JointDistribution joint;
    private double @Nullable [][] secretInput;
    private double @Nullable [][] targetGivenInput;

    private ProblemFile(TextSource source) {
        name = source.name();
        json = new JsonReader(source);
    }

    static Dataset read(TextSource source) {
        ProblemFile file = new ProblemFile(source);
        file.readKeys();
        try {
            return file.dataset(source.warnings());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(source.name() + ": " + e.getMessage(), e);
        }
    }

    private void readKeys() {
        if (!json.hasNext()) {
            throw new InvalidInputException(name + " is empty");
        }
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            switch (key) {
                case "joint" -> joint = json.joint();
                case "pSX" -> secretInput = json.matrix();
                case "pYgivenX" -> targetGivenInput = json.matrix();
                case "labels" -> readLabels();
                default -> {
                    unknownKeys.add(key);
                    json.skip();
                }
            }
        }
        json.endObject();
        json.endDocument();
    }

    private void readLabels() {
        if (json.skipNull()) {
            return;
        }
        json.beginObject();
        while (json.hasNext()) {
            String variable = TextMatching.fold(json.key());
            if (!VARIABLES.contains(variable) || labels.containsKey(variable)) {
                throw json.error("labels takes the keys s, x and y, once each");
            }
            Set<List<String>> letters = new LinkedHashSet<>();
            json.beginArray();
            while (json.hasNext()) {
                String label = json.label();
                if (!letters.add(List.of(label))) {
                    throw json.error("the label " + Messages.quote(label) + " is given twice");
                }
            }
            json.endArray();
            labels.put(variable, List.copyOf(letters));
        }
        json.endObject();
    }

    private Dataset dataset(List<String> sourceWarnings) {
        JointDistribution distribution = distribution();
        List<String> warnings = new ArrayList<>(sourceWarnings);
        if (!unknownKeys.isEmpty()) {
            warnings.add(name + ": ignored " + Messages.quote(unknownKeys) + ": the keys are " + Messages.quote(KEYS));
        }
        CountedTable.Letters letters = new CountedTable.Letters(
                labelsOf("s", distribution.secrets()),
                labelsOf("x", distribution.inputs()),
                labelsOf("y", distribution.targets()),
                labels.containsKey("x"));
        return new Dataset(distribution, letters, null, CountedTable.Counts.NONE, warnings, null);
    }

    private JointDistribution distribution() {
        if (joint != null && secretInput == null && targetGivenInput == null) {
            Limits.requireAlphabets(joint.secrets(), joint.inputs(), joint.targets());
            return joint;
        }
        if (joint == null && secretInput != null && targetGivenInput != null) {
            int targets = targetGivenInput.length == 0 ? 0 : targetGivenInput[0].length;
            Limits.requireAlphabets(secretInput.length, targetGivenInput.length, targets);
            return JointDistribution.ofMarkov(secretInput, targetGivenInput)
                    .withExactWeights(ExactWeights.ofMarkov(secretInput, targetGivenInput));
        }
        throw new InvalidInputException("a problem has either 'joint', or both 'pSX' and 'pYgivenX'"
                + (unknownKeys.isEmpty() ? "" : "; this has " + Messages.quote(unknownKeys)));
    }

    private List<List<String>> labelsOf(String variable, int letters) {
        List<List<String>> given = labels.get(variable);
        if (given != null && given.size() != letters) {
            throw new InvalidInputException("labels." + variable + " has " + Messages.count(given.size(), "label")
                    + ", but there are " + letters + " values of " + variable);
        }
        return given != null ? given : CountedTable.numbered(letters);
    }
}
