package org.ppib.io.table;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/** The key {@code table} of a mechanism file. */
public final class TableSpecJson {
    private TableSpecJson() {}

    /** Writes, as one JSON object, what a mechanism must remember. */
    public static void write(TableSpec spec, JsonWriter json) {
        TableChoices options = spec.choices;
        json.beginObject()
                .key("x")
                .value(options.inputs)
                .key("y")
                .value(options.targets)
                .key("s")
                .value(options.secrets);
        if (!options.given.isEmpty()) {
            json.key("given").value(options.given);
        }
        if (options.separately) {
            json.put("separately", true);
        }
        json.put("weight", options.weight)
                .key("columns")
                .value(options.columnNames)
                .key("bins")
                .beginObject();
        for (Map.Entry<String, Binning> column : options.bins.entrySet()) {
            json.key(column.getKey()).value(column.getValue().edges());
        }
        json.endObject();
        if (!options.header.isEmpty()) {
            json.key("header").value(options.header);
        }
        if (options.survey) {
            json.put("surveyWeight", true);
        }
        if (options.dropMissing) {
            json.put("dropMissing", true);
        }
        if (options.uncounted) {
            json.put("uncounted", true);
        }
        if (options.cluster != null) {
            json.put("cluster", options.cluster);
        }
        if (options.missing != null) {
            json.key("missing").value(options.missing);
        }
        if (!options.notations.isEmpty()) {
            json.key("notations").beginObject();
            options.notations.forEach((column, notation) -> json.put(column, notation.word()));
            json.endObject();
        }
        if (options.holdout > 0 && options.holdoutSeed != null) {
            // A seed has more digits than many readers keep in a number.
            json.put("holdout", options.holdout).put("holdoutSeed", options.holdoutSeed.toString());
        }
        if (options.skippedLines > 0) {
            json.put("skip", options.skippedLines);
        }
        if (options.separator != 0) {
            json.put("separator", String.valueOf(options.separator));
        }
        if (options.decimalMark != 0) {
            json.put("decimal", String.valueOf(options.decimalMark));
        }
        if (options.encoding != null) {
            json.put("encoding", options.encoding.name());
        }
        if (options.sheet != null) {
            json.put("sheet", options.sheet);
        }
        json.endObject();
    }

    /** Reads what {@link #write} wrote. */
    public static TableSpec read(JsonReader json) {
        TableChoices options = new TableChoices();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.key();
            if (json.skipNull()) {
                continue;
            }
            switch (key) {
                case "x" -> options.inputs = json.strings();
                case "y" -> options.targets = json.strings();
                case "s" -> options.secrets = json.strings();
                case "given" -> options.given = json.strings();
                case "separately" -> options.separately = json.bool();
                case "weight" -> options.weight = json.string();
                case "columns" -> options.columnNames = json.strings();
                case "bins" -> options.bins = readBins(json);
                case "header" -> options.header = json.strings();
                case "surveyWeight" -> options.survey = json.bool();
                case "dropMissing" -> options.dropMissing = json.bool();
                case "uncounted" -> options.uncounted = json.bool();
                case "cluster" -> options.cluster = json.string();
                case "missing" -> options.missing = json.strings();
                case "notations" -> options.notations = readNotations(json);
                case "skip" -> options.setSkippedLines((int) Math.min(json.integer(), Integer.MAX_VALUE));
                case "separator" -> options.setSeparator(readCharacter(json));
                case "decimal" -> options.setDecimalMark(readCharacter(json));
                case "encoding" -> options.encoding = readEncoding(json);
                case "holdout" -> options.setHoldout(json.number());
                case "holdoutSeed" -> options.holdoutSeed = readSeed(json);
                case "sheet" -> options.sheet = json.string();
                default -> json.skip();
            }
        }
        json.endObject();
        if (options.inputs.isEmpty()) {
            throw json.error("no column is named for x");
        }
        return new TableSpec(options);
    }

    private static Map<String, Binning> readBins(JsonReader json) {
        Map<String, Binning> bins = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String column = json.key();
            double[] edges = json.numbers();
            try {
                bins.put(column, Binning.at(edges));
            } catch (InvalidInputException e) {
                throw json.error(String.valueOf(e.getMessage()));
            }
        }
        json.endObject();
        return Collections.unmodifiableMap(bins);
    }

    private static Map<String, Notation> readNotations(JsonReader json) {
        Map<String, Notation> notations = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String column = json.key();
            String word = json.string();
            notations.put(
                    column,
                    Arrays.stream(Notation.values())
                            .filter(notation -> notation.word().equals(word))
                            .findFirst()
                            .orElseThrow(() ->
                                    json.error("this version does not know the notation " + Messages.quote(word))));
        }
        json.endObject();
        return Collections.unmodifiableMap(notations);
    }

    private static long readSeed(JsonReader json) {
        try {
            return Long.parseLong(json.label());
        } catch (NumberFormatException e) {
            throw json.error("expected a whole number");
        }
    }

    private static char readCharacter(JsonReader json) {
        String text = json.string();
        if (text.length() != 1) {
            throw json.error("expected one character");
        }
        return text.charAt(0);
    }

    private static Charset readEncoding(JsonReader json) {
        String name = json.string();
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw json.error("the encoding " + Messages.quote(name) + " is unknown");
        }
    }
}
