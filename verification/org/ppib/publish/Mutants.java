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
 */
record Mutants(int total, Map<String, List<Integer>> survivors) {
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
        for (int i = 0; i < nodes.getLength(); i++) {
            Element mutation = (Element) nodes.item(i);
            if (!Boolean.parseBoolean(mutation.getAttribute("detected"))) {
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
        return new Mutants(nodes.getLength(), survivors);
    }

    private static String name(Element mutation, String tag) {
        String text = mutation.getElementsByTagName(tag).item(0).getTextContent();
        return text.substring(text.lastIndexOf('.') + 1);
    }

    /** Reads the reasons for survivors, from a table with a header and the columns class, method, mutator, reason. */
    static Map<String, String> reasons(Path table) throws IOException {
        Map<String, String> reasons = new HashMap<>();
        for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
            int last = line.lastIndexOf('\t');
            if (last > 0 && !line.substring(last).isBlank()) {
                reasons.put(line.substring(0, last), line.substring(last + 1));
            }
        }
        return reasons;
    }

    int survived() {
        return survivors.values().stream().mapToInt(List::size).sum();
    }

    List<String> unexplained(Map<String, String> reasons) {
        return survivors.keySet().stream()
                .filter(key -> !reasons.containsKey(key))
                .toList();
    }
}
