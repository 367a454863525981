package org.ppib.data;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.ppib.io.MechanismFile;
import org.ppib.io.TableOptions;
import org.ppib.io.table.Binning;
import org.ppib.io.table.Column;
import org.ppib.io.table.Header;
import org.ppib.io.table.Table;
import org.ppib.io.table.TableSpec;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.InvalidInputException;

/** Draws U for each record of a table, in constant memory, and writes it as CSV with any kept columns. */
public final class Release {
    /**
     * What a release did.
     *
     * @param records the records written
     * @param unseen those among them whose x the mechanism has no row for
     * @param missing for each column of X that has any, the records whose value is missing
     * @param warnings what the user should know
     */
    public record Summary(long records, long unseen, Map<String, Long> missing, List<String> warnings) {}

    private final Table table;
    private final List<String> inputs;
    private final List<Supplier<String>> cells = new ArrayList<>();
    private final int[] kept;
    private final InputMatcher lookup;
    private final long[] missing;
    private long unseen;
    private long defused;

    private Release(MechanismFile file, Table table, List<String> keep) {
        this.table = table;
        inputs = table.options().inputs();
        missing = new long[inputs.size()];
        for (int i = 0; i < inputs.size(); i++) {
            cells.add(reader(i));
        }
        kept = Header.rejoin(table.layout().names(), keep).stream()
                .mapToInt(table::column)
                .distinct()
                .toArray();
        lookup = new InputMatcher(file, inputs);
    }

    /** Releases the records of a table, or of standard input for {@code -}. The writer is left open. */
    public static Summary run(
            MechanismFile file, Path records, TableOptions given, List<String> keep, RandomGenerator random, Writer out)
            throws IOException {
        TableSpec options = file.table().map(given::orElse).orElse(given).spec();
        if (options.inputs().isEmpty()) {
            throw new InvalidInputException(
                    "the mechanism was not fitted to a table: name the column of x with TableOptions.inputs");
        }
        List<String> wanted = new ArrayList<>(options.inputs());
        wanted.addAll(keep);
        try (TextSource source = TextSource.open(records, options.encoding(), options.sheet())) {
            Release release = new Release(file, new Table(source, options, wanted), keep);
            release.write(random, out);
            return release.summary();
        }
    }

    /** Gives the label of one column of X in the current record, and counts those that are missing. */
    private Supplier<String> reader(int input) {
        int index = table.column(inputs.get(input));
        Binning bins = Column.binsOf(table, index);
        if (bins == null) {
            return () -> {
                String cell = table.cell(index);
                missing[input] += TextMatching.isMissing(cell) ? 1 : 0;
                return cell;
            };
        }
        Column column = new Column.Binned(table, index, bins);
        List<String> labels = column.texts();
        return () -> {
            String label = labels.get(column.code(column.read()));
            missing[input] = column.missing();
            return label;
        };
    }

    private void write(RandomGenerator random, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        String[] line = new String[1 + kept.length];
        line[0] = "u";
        for (int i = 0; i < kept.length; i++) {
            line[i + 1] = CsvInjection.defuse(table.name(kept[i]));
            if (line[i + 1].equalsIgnoreCase("u")) {
                throw table.error("a kept column cannot be named 'u', which is the released one");
            }
        }
        csv.writeRecord(line);
        String[] values = new String[inputs.size()];
        while (table.next()) {
            Arrays.setAll(values, i -> cells.get(i).get());
            int row = lookup.find(Arrays.asList(values));
            unseen += row < 0 ? 1 : 0;
            line[0] = Integer.toString(draw(lookup.distribution(row), random.nextDouble()));
            for (int i = 0; i < kept.length; i++) {
                String cell = table.cell(kept[i]);
                line[i + 1] = CsvInjection.defuse(cell);
                defused += line[i + 1].length() > cell.length() ? 1 : 0;
            }
            csv.writeRecord(line);
        }
        if (table.records() == 0) {
            throw table.error("there are no records");
        }
        if (unseen == table.records()) {
            throw lookup.nothingSeen();
        }
        csv.flush();
    }

    /** The symbol at which the running sum passes a uniform number; never one of probability zero. */
    static int draw(double[] distribution, double uniform) {
        int symbol = 0;
        double sum = 0;
        for (int u = 0; u < distribution.length && sum <= uniform; u++) {
            sum += distribution[u];
            symbol = distribution[u] > 0 ? u : symbol;
        }
        return symbol;
    }

    private Summary summary() {
        TableSpec options = table.options();
        if (!options.isSurvey() && options.weight().filter(table::has).isPresent()) {
            table.warn("each row gets one draw, whatever its weight: independence holds for records, not for"
                    + " rows of counts");
        }
        List<String> warnings = table.warnings();
        warnings.addAll(lookup.warnings(unseen > 0, unseen + " of " + Messages.count(table.records(), "record")));
        for (int column : kept) {
            String name = Messages.quote(table.name(column));
            warnings.add(
                    serves(column, options.secrets())
                            ? "the kept column " + name + " is the secret itself, so nothing is protected"
                            : "the kept column " + name + (serves(column, options.targets()) ? ", the target," : "")
                                    + " can reveal the secret, alone or together with u: only u alone is independent of it");
        }
        if (defused > 0) {
            warnings.add("an apostrophe was put into " + Messages.count(defused, "kept cell")
                    + " that a spreadsheet would take for a formula");
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int i = 0; i < missing.length; i++) {
            if (missing[i] > 0) {
                counts.put(inputs.get(i), missing[i]);
            }
        }
        return new Summary(table.records(), unseen, counts, List.copyOf(warnings));
    }

    private boolean serves(int column, List<String> variable) {
        return variable.stream()
                .anyMatch(name -> Header.position(name) == column
                        || Header.find(table.layout().names(), name).contains(column));
    }
}
