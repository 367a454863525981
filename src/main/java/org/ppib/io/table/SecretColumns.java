package org.ppib.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ppib.io.text.Messages;
import org.ppib.model.Independence;

/**
 * An {@link Independence} in terms of columns. A letter of S has a value for each secret, then for each given column.
 *
 * @param separately whether each column of {@code secrets} is a secret of its own
 * @param binned whether a given column is cut into bins, which are then its values
 */
public record SecretColumns(List<String> secrets, List<String> given, boolean separately, boolean binned) {
    /** Those of a distribution that has no columns. */
    public static final SecretColumns NONE = new SecretColumns(List.of(), List.of(), false, false);

    /** Tells whether the paper's independence was asked for. */
    public boolean isPlain() {
        return given.isEmpty() && !separately;
    }

    /** Returns the columns of a letter. */
    public List<String> all() {
        List<String> all = new ArrayList<>(secrets);
        all.addAll(given);
        return all;
    }

    /** Returns the number of secrets. */
    public int count() {
        return separately ? Math.max(1, secrets.size()) : 1;
    }

    /** Returns the part of a letter's label, or of {@link #all}, that belongs to one secret. */
    public List<String> group(int secret, List<String> label) {
        return count() > 1 ? label.subList(secret, secret + 1) : label.subList(0, label.size() - given.size());
    }

    /** Returns the part of a letter's label that belongs to the given columns. */
    public List<String> stratum(List<String> label) {
        return label.subList(label.size() - given.size(), label.size());
    }

    /** Returns the independence on letters with these labels. */
    public Independence on(List<List<String>> labels) {
        if (isPlain()) {
            return Independence.plain(labels.size());
        }
        return Independence.of(
                numbers(labels, this::stratum),
                IntStream.range(0, count())
                        .mapToObj(secret -> numbers(labels, label -> group(secret, label)))
                        .toArray(int[][]::new));
    }

    private static int[] numbers(List<List<String>> labels, Function<List<String>, List<String>> part) {
        Map<List<String>, Integer> numbers = new HashMap<>();
        return labels.stream()
                .map(part)
                .mapToInt(values -> numbers.computeIfAbsent(values, unseen -> numbers.size()))
                .toArray();
    }

    /** Returns the words that follow "independent of", with what is left unprotected. */
    public String words() {
        String subject = secrets.isEmpty() ? "S" : Messages.quote(secrets);
        return (count() > 1 ? "each of " + subject + " separately" : subject)
                + (given.isEmpty()
                        ? ""
                        : " within each value of " + Messages.quote(given) + (binned ? " as binned" : ""))
                + (count() > 1 ? " (their combinations are not protected)" : "");
    }

    /** Returns the formula of what a variable leaks, where C stands for the given columns. */
    public String leakage(String variable) {
        return (count() > 1 ? "the largest I(S_i;" : "I(S;") + variable + (given.isEmpty() ? ")" : "|C)");
    }

    /** Returns the formula of the parity error. */
    public String parity() {
        return given.isEmpty() ? "|P(u|s) - P(u)|" : "|P(u|s,c) - P(u|c)|";
    }
}
