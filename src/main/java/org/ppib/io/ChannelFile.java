package org.ppib.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.io.matrix.Matrix;
import org.ppib.io.matrix.MatrixText;
import org.ppib.io.matrix.Npy;
import org.ppib.io.table.TextMatching;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TextSource;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** A P(U|X) from any solver: a NumPy array, a matrix as text or JSON, or a mechanism file. U may be on either axis. */
@Internal
public final class ChannelFile {
    /** What a row of the file is for. */
    public enum Rows {
        INPUTS,
        SYMBOLS
    }

    /** A mechanism, and the distribution with its inputs in the order of the mechanism's rows. */
    public record Aligned(JointDistribution joint, Mechanism mechanism) {}

    /** Entries printed with three decimals sum to within this of 1, up to twenty symbols. */
    private static final double LOOSEST_SUM = 1e-2;

    /** Rows that miss by less than float32 does are normalised without a word. */
    private static final double ROUNDING = 1e-6;

    private final String name;
    private final List<Matrix> readings;
    private final @Nullable MechanismFile mechanismFile;

    private ChannelFile(String name, List<Matrix> readings, @Nullable MechanismFile mechanismFile) {
        this.name = name;
        this.readings = readings;
        this.mechanismFile = mechanismFile;
    }

    /** Reads a file, or standard input for the path {@code -}. */
    public static ChannelFile read(Path path) {
        String name = TextSource.isStandardInput(path) ? "standard input" : path.toString();
        try (InputStream in = TextSource.isStandardInput(path) ? System.in : Files.newInputStream(path)) {
            byte[] bytes = in.readAllBytes();
            if (Npy.isNpy(bytes)) {
                return new ChannelFile(name, List.of(Npy.read(name, bytes)), null);
            }
            refuseOtherFormats(name, bytes);
            try (TextSource source = TextSource.of(name, new ByteArrayInputStream(bytes), null)) {
                if (source.peek(256).strip().startsWith("{")) {
                    return new ChannelFile(name, List.of(), MechanismFile.read(source));
                }
                StringWriter text = new StringWriter();
                source.transferTo(text);
                return new ChannelFile(name, MatrixText.readings(name, text.toString()), null);
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + name + ": " + Messages.reason(e), e);
        }
    }

    private static void refuseOtherFormats(String name, byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 64), StandardCharsets.ISO_8859_1);
        String lower = name.toLowerCase(Locale.ROOT);
        // Octave's default format is text, which is read.
        if (head.startsWith("MATLAB")
                || head.startsWith("Octave-1")
                || (lower.endsWith(".mat") && head.contains("\0"))) {
            throw new InvalidInputException(
                    name + " is a MATLAB file: save the matrix P as text, with writematrix(P, 'channel.csv')"
                            + " or in Octave csvwrite('channel.csv', P); or in Python, numpy.save('channel.npy', scipy.io.loadmat(file)['P'])");
        }
        if (lower.matches(".*\\.(npz|pt|pth|pkl|pickle|h5)")) {
            throw new InvalidInputException(
                    name + " may hold any objects: save the one matrix P with numpy.save('channel.npy', P)");
        }
    }

    /** Returns the file, if it is a mechanism file. */
    public Optional<MechanismFile> mechanismFile() {
        return Optional.ofNullable(mechanismFile);
    }

    /**
     * Finds the one reading that has a distribution for each input of the data.
     *
     * @param rows what the file's rows are for, or null to find out
     * @return nothing, if U could be on either axis
     * @throws InvalidInputException if there is none
     */
    public Optional<Aligned> on(Dataset data, @Nullable Rows rows, Consumer<String> warnings) {
        if (mechanismFile != null) {
            return Optional.of(new Aligned(mechanismFile.align(data), mechanismFile.mechanism()));
        }
        double[] marginal = data.joint().inputMarginal();
        List<Matrix> fitting = new ArrayList<>();
        String nearest = null;
        for (Matrix matrix : layouts(rows, marginal.length)) {
            if (matrix.rows().length != marginal.length) {
                continue;
            }
            int[] order = order(matrix.rowLabels(), data);
            if (order.length == 0) {
                nearest = "its labels " + Messages.quote(matrix.rowLabels()) + " are not the inputs "
                        + Messages.quote(data.inputLabels().stream()
                                .map(ChannelFile::label)
                                .toList());
                continue;
            }
            double[][] channel = new double[order.length][];
            Arrays.setAll(channel, x -> marginal[x] > 0 ? matrix.rows()[order[x]] : uniform(matrix.columns()));
            int worst = 0;
            for (int x = 0; x < channel.length; x++) {
                worst = miss(channel[x]) > miss(channel[worst]) ? x : worst;
            }
            if (miss(channel[worst]) > LOOSEST_SUM) {
                nearest = "for the input " + Messages.quote(data.inputLabels().get(worst)) + " its entries sum to "
                        + (float) Arrays.stream(channel[worst]).sum() + " and the least is "
                        + (float) Arrays.stream(channel[worst]).min().orElseThrow();
            } else if (fitting.stream().noneMatch(other -> Arrays.deepEquals(other.rows(), channel))) {
                fitting.add(new Matrix(channel, matrix.rowLabels(), List.of()));
            }
        }
        if (fitting.size() > 1) {
            return Optional.empty();
        }
        if (fitting.isEmpty()) {
            Matrix last = readings.get(readings.size() - 1);
            throw new InvalidInputException(name + " is not a P(U|X): "
                    + (nearest != null
                            ? nearest
                            : "it is " + last.rows().length + " by " + last.columns() + ", and |X| is "
                                    + marginal.length));
        }
        if (data.labelled() && !namesInputs(fitting.get(0).rowLabels(), data)) {
            warnings.accept(name + " does not name the inputs, so they are taken in this order: "
                    + Messages.quote(
                            data.inputLabels().stream().map(ChannelFile::label).toList()));
        }
        return Optional.of(new Aligned(data.joint(), normalised(fitting.get(0).rows(), warnings)));
    }

    /** Each has a row for each input, if it is right. A vector is z, stacked as in the paper. */
    private List<Matrix> layouts(@Nullable Rows rows, int inputs) {
        List<Matrix> layouts = new ArrayList<>();
        for (Matrix matrix : readings) {
            if (rows != Rows.SYMBOLS) {
                layouts.add(matrix);
            }
            if (rows != Rows.INPUTS) {
                layouts.add(matrix.transposed());
            }
            double[] vector = matrix.rows().length == 1
                    ? matrix.rows()[0]
                    : matrix.transposed().rows()[0];
            if (Math.min(matrix.rows().length, matrix.columns()) == 1 && vector.length % inputs == 0) {
                layouts.add(
                        rows == Rows.SYMBOLS
                                ? Matrix.of(vector, inputs).transposed()
                                : Matrix.of(vector, vector.length / inputs));
            }
        }
        return layouts;
    }

    private static String label(List<String> cells) {
        return String.join(", ", cells);
    }

    private static Map<String, Integer> places(List<String> labels) {
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < labels.size(); i++) {
            places.put(TextMatching.foldLabel(labels.get(i)), i);
        }
        return places;
    }

    private static boolean namesInputs(List<String> labels, Dataset data) {
        return places(labels).size() == data.inputLabels().size()
                && places(labels)
                        .keySet()
                        .equals(places(data.inputLabels().stream()
                                        .map(ChannelFile::label)
                                        .toList())
                                .keySet());
    }

    /** Returns the file's row for each input, or none if it names others. Labels that only count are no names. */
    private static int[] order(List<String> labels, Dataset data) {
        int[] order = new int[data.inputLabels().size()];
        if (namesInputs(labels, data)) {
            Map<String, Integer> places = places(labels);
            Arrays.setAll(
                    order,
                    x -> places.getOrDefault(
                            TextMatching.foldLabel(label(data.inputLabels().get(x))), x));
        } else if (data.labelled() && !MatrixText.isCount(labels)) {
            return new int[0];
        } else {
            Arrays.setAll(order, x -> x);
        }
        return order;
    }

    private static double[] uniform(int symbols) {
        double[] row = new double[symbols];
        Arrays.fill(row, 1.0 / symbols);
        return row;
    }

    private static double miss(double[] row) {
        double miss = Math.max(
                Math.abs(Arrays.stream(row).sum() - 1),
                -Arrays.stream(row).min().orElseThrow());
        return Double.isNaN(miss) ? Double.POSITIVE_INFINITY : miss;
    }

    private Mechanism normalised(double[][] channel, Consumer<String> warnings) {
        double worst = 0;
        double[][] rows = new double[channel.length][];
        for (int x = 0; x < rows.length; x++) {
            worst = Math.max(worst, miss(channel[x]));
            double sum = Arrays.stream(channel[x]).filter(entry -> entry > 0).sum();
            rows[x] = Arrays.stream(channel[x])
                    .map(entry -> Math.max(entry, 0) / sum)
                    .toArray();
        }
        if (worst > ROUNDING) {
            warnings.accept(name + " misses the simplex by up to " + (float) worst
                    + ", and is graded after normalising: save every digit");
        }
        return Mechanism.of(rows);
    }
}
