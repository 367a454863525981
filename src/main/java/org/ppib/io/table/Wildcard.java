package org.ppib.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/** The name {@code *} among the columns of X: every column that has no other role and is not dropped. */
public final class Wildcard {
    public static final String ALL = "*";

    private Wildcard() {}

    /** Returns the columns of X by name, or by position where the name is blank or shared. */
    static List<String> expand(TableSpec options, Dialect layout, BitSet margins, String file) {
        List<String> names = layout.names();
        List<String> given = options.inputs();
        boolean implied = given.isEmpty() && options.impliesAllColumns();
        // A column that really has this name keeps it.
        if (!implied && (!given.contains(ALL) || names.contains(ALL))) {
            if (!options.dropped().isEmpty()) {
                throw new InvalidInputException("TableOptions.withDropped takes columns out of '*', but "
                        + "TableOptions.inputs names each of its columns");
            }
            return given;
        }
        List<String> roles = new ArrayList<>(options.variables());
        roles.subList(0, given.size()).removeIf(ALL::equals);
        options.weight().ifPresent(roles::add);
        options.cluster().ifPresent(roles::add);
        Header header = new Header(names);
        Set<Integer> taken = new HashSet<>();
        roles.forEach(name -> taken.addAll(columns(header, names, name, file)));
        for (String name : options.dropped()) {
            if (!Header.find(given, name).isEmpty()) {
                throw new InvalidInputException(
                        Messages.quote(name) + " is in both TableOptions.inputs and TableOptions.withDropped");
            }
            taken.addAll(columns(header, names, name, file));
        }
        List<String> inputs = new ArrayList<>();
        for (int c = 0; c < layout.width(); c++) {
            String name = names.get(c);
            if (!taken.contains(c) && !margins.get(c)) {
                inputs.add(name.isEmpty() || header.find(name).size() > 1 ? "#" + (c + 1) : name);
            }
        }
        given.stream().filter(name -> !name.equals(ALL)).forEach(inputs::add);
        if (inputs.isEmpty()) {
            throw new InvalidInputException(file + ": no column is left for '*': each is dropped or has another role");
        }
        return inputs;
    }

    private static List<Integer> columns(Header header, List<String> names, String name, String file) {
        List<Integer> found = header.find(name);
        int position = Header.position(name);
        if (found.isEmpty() && (position < 0 || position >= names.size())) {
            throw new InvalidInputException(file + ": " + Header.complaint(names, name, found));
        }
        return found.isEmpty() ? List.of(position) : found;
    }
}
