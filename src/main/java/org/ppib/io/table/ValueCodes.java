package org.ppib.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ppib.io.text.Messages;

/** The distinct texts of one column, numbered as they first occur. */
public final class ValueCodes {
    /** A string, its array, a boxed number and a map entry. */
    private static final int BYTES_EACH = 110;

    private static final int MOST_PAIRS = 5;

    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> texts = new ArrayList<>();
    private long[] counts = new long[16];
    private long bytes;

    public int add(String text) {
        Integer code = codes.get(text);
        if (code == null) {
            code = texts.size();
            codes.put(text, code);
            texts.add(text);
            bytes += BYTES_EACH + 2L * text.length();
            if (code == counts.length) {
                counts = Arrays.copyOf(counts, 2 * code);
            }
        }
        counts[code]++;
        return code;
    }

    List<String> texts() {
        return texts;
    }

    public long bytes() {
        return bytes;
    }

    /** How many of the added texts stand for a missing value. */
    long missing(MissingValues spellings) {
        long missing = 0;
        for (int code = 0; code < texts.size(); code++) {
            missing += spellings.contains(texts.get(code)) ? counts[code] : 0;
        }
        return missing;
    }

    private boolean anySpansLines() {
        for (String text : texts) {
            if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The place of each code in an order that the order of the rows cannot change: numbers by size, then text. */
    int[] ranks() {
        double[] values = new double[texts.size()];
        Integer[] order = new Integer[texts.size()];
        for (int code = 0; code < order.length; code++) {
            values[code] = NumberParser.parseEither(texts.get(code));
            order[code] = code;
        }
        Arrays.sort(order, (a, b) -> {
            int bySize = Double.compare(values[a], values[b]);
            return bySize != 0 ? bySize : texts.get(a).compareTo(texts.get(b));
        });
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }

    /** What a user should know about these texts of a column. */
    public List<String> doubts(String column) {
        List<String> doubts = new ArrayList<>();
        List<String> pairs = lookAlikes();
        if (!pairs.isEmpty()) {
            doubts.add("column " + Messages.quote(column)
                    + " has labels that differ only in case, spacing or spelling, and are kept apart: "
                    + String.join("; ", pairs));
        }
        if (anySpansLines()) {
            doubts.add("a cell of column " + Messages.quote(column) + " spans several lines: check for a stray quote");
        }
        return doubts;
    }

    /** A few pairs of texts that differ only in spelling, each as "'a' and 'A'". */
    private List<String> lookAlikes() {
        // Sorted hashes, since a second map of a million labels would not fit beside the first.
        long[] hashes = new long[texts.size()];
        for (int code = 0; code < hashes.length; code++) {
            hashes[code] = (long) TextMatching.foldLabel(texts.get(code)).hashCode() << 32 | code;
        }
        Arrays.sort(hashes);
        List<String> pairs = new ArrayList<>();
        Map<String, String> sameHash = new HashMap<>();
        for (int i = 1; i < hashes.length && pairs.size() < MOST_PAIRS; i++) {
            if (hashes[i] >> 32 != hashes[i - 1] >> 32) {
                sameHash.clear();
                continue;
            }
            String before = texts.get((int) hashes[i - 1]);
            String text = texts.get((int) hashes[i]);
            sameHash.putIfAbsent(TextMatching.foldLabel(before), before);
            String twin = sameHash.get(TextMatching.foldLabel(text));
            if (twin != null) {
                pairs.add(Messages.quote(twin) + " and " + Messages.quote(text));
            }
        }
        return pairs;
    }
}
