package org.ppib.io.count;

import java.util.Arrays;
import java.util.List;
import org.ppib.io.table.Notation;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.Table;
import org.ppib.io.text.Messages;
import org.ppib.model.Independence;

/** What a user should know about the letters of the target and of the secret. */
final class LetterWarnings {
    /** Up to this many numbers may well be the codes of classes. */
    private static final int MOST_CODES = 10;

    private LetterWarnings() {}

    /** Warns of a column without bins whose values are a measurement. */
    static void ofUnbinned(Table table, String column, List<String> values) {
        boolean target = table.options().targets().contains(column);
        boolean secret = table.options().secrets().contains(column);
        long numbers =
                target || secret ? values.stream().filter(Notation::isQuantity).count() : 0;
        if (numbers > MOST_CODES
                && 2 * numbers > values.size()
                && !table.options().isFittedFile()) {
            table.warn("the " + (target ? "target " : "secret ") + Messages.quote(column) + " has " + numbers
                    + " different numbers, and each is "
                    + (target
                            ? "a class of its own, in no order: u may predict their last digits and not their size"
                            : "a group of its own: hiding them all costs utility, and small groups give a wide bound")
                    + ". If it is a measurement, cut it, as in TableOptions.withBins(\"" + Messages.printable(column)
                    + "\", Bins.quantiles(5))");
        }
    }

    static void ofSingleGroups(Table table, List<List<String>> labels) {
        SecretColumns secrets = table.options().secretColumns();
        Independence independence = secrets.on(labels);
        for (int secret = 0; !secrets.secrets().isEmpty() && secret < secrets.count(); secret++) {
            if (Arrays.stream(independence.tables(secret)).allMatch(groups -> groups.length == 1)) {
                table.warn("the secret " + Messages.quote(secrets.group(secret, secrets.all())) + " has one value only"
                        + (secrets.given().isEmpty() ? "" : " within each value of " + Messages.quote(secrets.given()))
                        + ", so nothing " + (secrets.count() > 1 ? "of it " : "") + "is hidden");
            }
        }
    }
}
