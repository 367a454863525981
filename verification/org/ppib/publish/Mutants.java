package org.ppib.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * What PIT found in one package.
 *
 * @param survivors for each "class, method, mutator", joined by tabs, the lines of the mutants that no test detected
 * @param uncovered how many of those no test reached
 */
record Mutants(int total, Map<String, List<Integer>> survivors, int uncovered) {
    static Mutants read(Path xml) throws IOException {
        NodeList nodes;
        try {
            nodes = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(xml.toFile())
                    .getElementsByTagName("mutation");
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(xml + " is not a PIT report", e);
        }
        Map<String, List<Integer>> survivors = new TreeMap<>();
        int uncovered = 0;
        for (int i = 0; i < nodes.getLength(); i++) {
            Element mutation = (Element) nodes.item(i);
            if (!Boolean.parseBoolean(mutation.getAttribute("detected"))) {
                uncovered += mutation.getAttribute("status").equals("NO_COVERAGE") ? 1 : 0;
                String key = String.join(
                        "\t",
                        name(mutation, "mutatedClass"),
                        name(mutation, "mutatedMethod"),
                        name(mutation, "mutator"));
                survivors
                        .computeIfAbsent(key, unused -> new ArrayList<>())
                        .add(Integer.valueOf(name(mutation, "lineNumber")));
            }
        }
        return new Mutants(nodes.getLength(), survivors, uncovered);
    }

    private static String name(Element mutation, String tag) {
        String text = mutation.getElementsByTagName(tag).item(0).getTextContent();
        return text.substring(text.lastIndexOf('.') + 1);
    }

    /** Why this many mutants of one class, method and mutator survive. */
    record Reason(int count, String text) {}

    /** Reads a table with a header and the columns class, method, mutator, count and reason. */
    static Map<String, Reason> reasons(Path table) throws IOException {
        Map<String, Reason> reasons = new HashMap<>();
        for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
            List<String> cells = List.of(line.split("\t", -1));
            if (cells.size() == 5 && !cells.get(4).isBlank()) {
                reasons.put(
                        String.join("\t", cells.subList(0, 3)),
                        new Reason(Integer.parseInt(cells.get(3)), cells.get(4)));
            }
        }
        return reasons;
    }

    int survived() {
        return survivors.values().stream().mapToInt(List::size).sum();
    }

    /**
     * Returns the rows, up to their reasons, that have more survivors than were explained. Fewer are let be: a slow
     * machine can time out a mutant that otherwise survives.
     */
    List<String> unexplained(Map<String, Reason> reasons) {
        return survivors.keySet().stream()
                .filter(key -> !reasons.containsKey(key)
                        || reasons.get(key).count() < survivors.get(key).size())
                .map(key -> key + "\t" + survivors.get(key).size())
                .toList();
    }
}
