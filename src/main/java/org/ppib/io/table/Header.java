package org.ppib.io.table;

import java.util.ArrayList;
import java.util.List;
import org.ppib.io.text.Messages;

/** Finds columns by name or position. */
public final class Header {
    private Header() {}

    /** The columns that a name could mean: those spelled exactly so, or else those that differ in case or spacing. */
    public static List<Integer> find(List<String> names, String name) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equals(name)) {
                found.add(i);
            }
        }
        if (found.isEmpty()) {
            String folded = TextMatching.fold(name);
            for (int i = 0; i < names.size(); i++) {
                if (TextMatching.fold(names.get(i)).equals(folded)) {
                    found.add(i);
                }
            }
        }
        return found;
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
        List<String> joined = new ArrayList<>();
        int from = 0;
        while (from < parts.size()) {
            int to = from + 1;
            boolean unknown = false;
            for (int end = from + 1; end <= parts.size(); end++) {
                unknown |= find(names, parts.get(end - 1)).isEmpty();
                to = unknown
                                && !find(names, String.join(",", parts.subList(from, end)))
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
