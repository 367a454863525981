package org.ppib.io.count;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.Consumer;
import org.ppib.learn.ColumnValues;
import org.ppib.learn.Hashing;

/**
 * The rows of a table, kept to be read again in the order of a hash of their contents, and each shared out between the
 * fit and the held-out part. So neither the parts, nor a sample, nor the rounding of a sum depends on the file's order.
 *
 * <p>Each record is held out by a draw of its own: equal rows can part, and so can the records that one count stands
 * for. The two parts are then independent samples of the population. The rows of a cluster come together, and share a draw.
 */
final class StoredRecords implements AutoCloseable {
    private static final long BUFFER_BYTES = 1 << 25;

    /** With this many successes expected, a binomial count is as good as normal. */
    private static final int NORMAL_FROM = 1000;

    /**
     * One row.
     *
     * @param values its columns of X, if cells are to come from them
     * @param fitted the weight that goes to the fit
     * @param heldOut the rest of its weight
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    record Row(double[] record, ColumnValues values, double fitted, double heldOut) {}

    private final SortedRows rows =
            new SortedRows(Math.min(BUFFER_BYTES, Runtime.getRuntime().maxMemory() / 8));
    private final int width;
    private final int features;
    private final double share;
    private final long seed;
    private long size;

    StoredRecords(int width, int features, double share, long seed) {
        this.width = width;
        this.features = features;
        this.share = share;
        this.seed = seed;
    }

    /** Keeps a record, whose last entry is its weight. Its codes follow the file's order, so its hash is given. */
    void add(double[] record, long recordHash, ColumnValues values) {
        long hash = Hashing.mix(seed, recordHash);
        int length = 2 * Long.BYTES + Double.BYTES * width;
        for (int c = 0; c < features; c++) {
            hash = Hashing.mix(Hashing.mix(hash, Double.doubleToLongBits(values.number(c))), values.label(c));
            length += Integer.BYTES
                    + (values.label(c).isEmpty()
                            ? Double.BYTES
                            : 2 * values.label(c).length());
        }
        ByteBuffer bytes = ByteBuffer.allocate(length).putLong(values.cluster()).putLong(hash);
        for (double value : record) {
            bytes.putDouble(value);
        }
        for (int c = 0; c < features; c++) {
            String label = values.label(c);
            bytes.putInt(label.length());
            if (label.isEmpty()) {
                bytes.putDouble(values.number(c));
            }
            for (int i = 0; i < label.length(); i++) {
                bytes.putChar(label.charAt(i));
            }
        }
        rows.add(bytes.array());
        size++;
    }

    long size() {
        return size;
    }

    /** Passes every row. If the weights are counts, a row's records are held out one by one. */
    void forEach(boolean counts, Consumer<Row> action) {
        // Random's sequence is fixed by its specification.
        long draws = Hashing.mix(seed, "holdout");
        Random random = new Random(draws);
        rows.forEach(row -> {
            ByteBuffer bytes = ByteBuffer.wrap(row).position(2 * Long.BYTES);
            long cluster = bytes.getLong(0);
            double[] record = new double[width];
            for (int i = 0; i < width; i++) {
                record[i] = bytes.getDouble();
            }
            double weight = record[width - 1];
            double heldOut = 0;
            if (cluster != 0) {
                heldOut = Hashing.uniform(Hashing.mix(draws, cluster)) < share ? weight : 0;
            } else if (share > 0) {
                heldOut = counts ? binomial(weight, share, random) : weight * binomial(1, share, random);
            }
            ColumnValues values = values(bytes);
            values.setCluster(cluster);
            action.accept(new Row(record, values, weight - heldOut, heldOut));
        });
    }

    private ColumnValues values(ByteBuffer bytes) {
        ColumnValues values = new ColumnValues(features);
        for (int c = 0; c < features; c++) {
            char[] label = new char[bytes.getInt()];
            for (int i = 0; i < label.length; i++) {
                label[i] = bytes.getChar();
            }
            if (label.length == 0) {
                values.set(c, bytes.getDouble());
            } else {
                values.set(c, new String(label));
            }
        }
        return values;
    }

    static double binomial(double trials, double chance, Random random) {
        if (chance > 0.5) {
            return trials - binomial(trials, 1 - chance, random);
        }
        double mean = trials * chance;
        if (mean >= NORMAL_FROM) {
            return Math.rint(mean + Math.sqrt(mean * (1 - chance)) * random.nextGaussian());
        }
        // The gaps between successes are geometric.
        double successes = -1;
        for (double used = 0; used <= trials; successes++) {
            used += 1 + Math.floor(StrictMath.log1p(-random.nextDouble()) / StrictMath.log1p(-chance));
        }
        return successes;
    }

    @Override
    public void close() {
        rows.close();
    }
}
