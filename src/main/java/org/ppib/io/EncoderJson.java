package org.ppib.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.learn.Encoder;
import org.ppib.learn.Feature;
import org.ppib.learn.ScoreModel;
import org.ppib.learn.Tree;
import org.ppib.model.InvalidInputException;

/** The key {@code encoder} of a mechanism file. An unknown key in it is refused, since it could change a cell. */
final class EncoderJson {
    private EncoderJson() {}

    static void write(JsonWriter json, Encoder encoder) {
        json.beginObject().put("seed", encoder.seed()).key("features").beginArray();
        for (Feature feature : encoder.features()) {
            json.beginObject().put("numeric", feature.numeric()).key("edges").value(feature.edges());
            json.key("labels").value(feature.labels()).put("otherShare", feature.otherShare());
            json.endObject();
        }
        write(json.endArray().key("cells"), encoder.cellTree());
        json.key("scores").beginArray();
        for (ScoreModel score : encoder.scores()) {
            write(json.beginObject().key("prior"), score.prior());
            json.key("folds").beginArray();
            for (List<Tree> fold : score.folds()) {
                json.beginArray();
                fold.forEach(tree -> write(json, tree));
                json.endArray();
            }
            json.endArray().endObject();
        }
        json.endArray().endObject();
    }

    private static void write(JsonWriter json, Tree tree) {
        json.beginArray();
        tree.nodes().forEach(node -> write(json, node));
        json.endArray();
    }

    private static void write(JsonWriter json, int[] numbers) {
        json.beginArray();
        for (int number : numbers) {
            json.value(number);
        }
        json.endArray();
    }

    static Encoder read(JsonReader json) {
        List<Integer> seed = new ArrayList<>();
        List<Feature> features = new ArrayList<>();
        List<ScoreModel> scores = new ArrayList<>();
        List<Tree> cells = new ArrayList<>();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "seed" -> seed.add(CertificateJson.index(json));
                case "features" -> features.addAll(list(json, () -> feature(json)));
                case "scores" -> scores.addAll(list(json, () -> score(json)));
                case "cells" -> cells.add(tree(json));
                default -> throw unknown(json);
            }
        }
        json.endObject();
        if (seed.size() != 1 || cells.size() != 1) {
            throw json.error("an encoder needs \"seed\" and \"cells\"");
        }
        return located(json, () -> new Encoder(seed.get(0), features, scores, cells.get(0)));
    }

    private static Feature feature(JsonReader json) {
        List<Boolean> numeric = new ArrayList<>();
        List<double[]> edges = new ArrayList<>();
        List<List<String>> labels = new ArrayList<>();
        List<Double> share = new ArrayList<>();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "numeric" -> numeric.add(json.bool());
                case "edges" -> edges.add(json.numbers());
                case "labels" -> labels.add(json.strings());
                case "otherShare" -> share.add(json.number());
                default -> throw unknown(json);
            }
        }
        json.endObject();
        if (numeric.isEmpty() || edges.isEmpty() || labels.isEmpty() || share.isEmpty()) {
            throw json.error("a feature needs \"numeric\", \"edges\", \"labels\" and \"otherShare\"");
        }
        return located(json, () -> new Feature(numeric.get(0), edges.get(0), labels.get(0), share.get(0)));
    }

    private static ScoreModel score(JsonReader json) {
        List<Integer> prior = new ArrayList<>();
        List<List<Tree>> folds = new ArrayList<>();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "prior" -> prior.addAll(list(json, () -> CertificateJson.index(json)));
                case "folds" -> folds.addAll(list(json, () -> list(json, () -> tree(json))));
                default -> throw unknown(json);
            }
        }
        json.endObject();
        return located(json, () -> new ScoreModel(unboxed(prior), folds));
    }

    private static Tree tree(JsonReader json) {
        List<int[]> nodes = list(json, () -> unboxed(list(json, () -> CertificateJson.index(json))));
        return located(json, () -> new Tree(nodes));
    }

    private static int[] unboxed(List<Integer> numbers) {
        return numbers.stream().mapToInt(number -> number).toArray();
    }

    private static <T> List<T> list(JsonReader json, Supplier<T> element) {
        List<T> elements = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            elements.add(element.get());
        }
        json.endArray();
        return elements;
    }

    /** Gives a constructor's complaint its place in the file. */
    private static <T> T located(JsonReader json, Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidInputException e) {
            throw json.error(String.valueOf(e.getMessage()));
        }
    }

    private static InvalidInputException unknown(JsonReader json) {
        return json.error("this version does not know that part of an encoder");
    }
}
