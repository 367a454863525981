package org.ppib.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ppib.io.text.Messages;

/** Finds columns by name or position. */
public final class Header {
    private final List<String> names;
    private final Map<String, List<Integer>> exact = new HashMap<>();
    private final Map<String, List<Integer>> folded = new HashMap<>();

    /** Indexes the names, so that finding every column takes linear time. */
    Header(List<String> names) {
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            exact.computeIfAbsent(names.get(i), name -> new ArrayList<>(1)).add(i);
        }
    }

    /** The columns that a name could mean: those spelled exactly so, or else those that differ in case or spacing. */
    List<Integer> find(String name) {
        List<Integer> found = exact.get(name);
        if (found != null) {
            return found;
        }
        if (folded.isEmpty()) {
            for (int i = 0; i < names.size(); i++) {
                folded.computeIfAbsent(TextMatching.fold(names.get(i)), fold -> new ArrayList<>(1))
                        .add(i);
            }
        }
        return folded.getOrDefault(TextMatching.fold(name), List.of());
    }

    /** The same for a single search. */
    public static List<Integer> find(List<String> names, String name) {
        return new Header(names).find(name);
    }

    /** The index that {@code #3} stands for, or -1 for any other name. */
    public static int position(String name) {
        return name.startsWith("#") && name.matches("#[1-9][0-9]{0,5}") ? Integer.parseInt(name.substring(1)) - 1 : -1;
    }

    /** Why a name means no single column, and what to write instead. */
    static String complaint(List<String> names, String name, List<Integer> found) {
        if (found.size() > 1) {
            return "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both named "
                    + Messages.quote(name) + ": choose one by its position, as in '#" + (found.get(0) + 1) + "'";
        }
        List<String> nearest = TextMatching.nearest(name, names);
        return "there is no column " + Messages.quote(name)
                + (nearest.isEmpty() ? "." : ": did you mean " + Messages.quote(nearest) + "?") + " " + describe(names);
    }

    public static String describe(List<String> names) {
        return "The columns are " + Messages.quote(names)
                + ". If these are data, name the columns with TableOptions.withColumnNames.";
    }

    /** Puts together again the names that hold a comma, in a list that was split at commas. */
    public static List<String> rejoin(List<String> names, List<String> parts) {
        Header header = new Header(names);
        long mostParts = 1
                + names.stream()
                        .mapToLong(name -> name.chars().filter(c -> c == ',').count())
                        .max()
                        .orElse(0);
        List<String> joined = new ArrayList<>();
        int from = 0;
        while (from < parts.size()) {
            int to = from + 1;
            boolean unknown = false;
            for (int end = from + 1; end <= Math.min(parts.size(), from + mostParts); end++) {
                unknown |= header.find(parts.get(end - 1)).isEmpty();
                to = unknown
                                && !header.find(String.join(",", parts.subList(from, end)))
                                        .isEmpty()
                        ? end
                        : to;
            }
            joined.add(String.join(",", parts.subList(from, to)));
            from = to;
        }
        return List.copyOf(joined);
    }
}
