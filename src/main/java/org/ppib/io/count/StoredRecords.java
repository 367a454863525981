package org.ppib.io.count;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ppib.learn.ColumnValues;
import org.ppib.learn.Hashing;
import org.ppib.solve.search.Parallel;

/**
 * The rows of a table, kept to be read again in the order of a hash of their contents, and each shared out between the
 * fit and the held-out part. So neither the parts, nor a sample, nor the rounding of a sum depends on the file's order.
 *
 * <p>Each record is held out by a draw of its own: equal rows can part, and so can the records that one count stands
 * for. The two parts are then independent samples of the population. The rows of a cluster come together, and share a draw.
 */
final class StoredRecords implements AutoCloseable {
    private static final long BUFFER_BYTES = 1 << 25;
    private static final int BATCH_BYTES = 1 << 21;
    private static final int FEWEST_FOR_A_THREAD = 128;

    /** With this many successes expected, a binomial count is as good as normal. */
    private static final int NORMAL_FROM = 1000;

    /**
     * One row.
     *
     * @param cluster as in {@link ColumnValues#cluster}
     * @param fitted the weight that goes to the fit
     * @param heldOut the rest of its weight
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    record Row(double[] record, long cluster, double fitted, double heldOut) {}

    private final SortedRows rows =
            new SortedRows(Math.min(BUFFER_BYTES, Runtime.getRuntime().maxMemory() / 8));
    private final int width;
    private final int features;
    private final double share;
    private final long seed;
    private final long holdoutSeed;
    private long size;

    StoredRecords(int width, int features, double share, long seed) {
        this.width = width;
        this.features = features;
        this.share = share;
        this.seed = seed;
        holdoutSeed = Hashing.mix(seed, "holdout");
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
        Random random = holdoutDraws();
        rows.forEach(bytes -> action.accept(row(bytes, counts, random)));
    }

    /** Passes the same rows in the same order, each with what some threads have made of its columns of X. */
    <T> void forEach(boolean counts, Function<ColumnValues, T> prepare, int threads, BiConsumer<Row, T> action) {
        Random random = holdoutDraws();
        List<byte[]> batch = new ArrayList<>();
        Runnable pass = () -> {
            List<List<byte[]>> parts = new ArrayList<>();
            int each = Math.max(FEWEST_FOR_A_THREAD, batch.size() / threads + 1);
            for (int from = 0; from < batch.size(); from += each) {
                parts.add(batch.subList(from, Math.min(batch.size(), from + each)));
            }
            Iterator<byte[]> next = batch.iterator();
            for (List<T> part : Parallel.map(parts, some -> prepare(some, prepare), threads)) {
                part.forEach(prepared -> action.accept(row(next.next(), counts, random), prepared));
            }
            batch.clear();
        };
        long[] batched = {0};
        rows.forEach(bytes -> {
            batch.add(bytes);
            batched[0] += bytes.length;
            if (batched[0] >= BATCH_BYTES) {
                pass.run();
                batched[0] = 0;
            }
        });
        pass.run();
    }

    private <T> List<T> prepare(List<byte[]> some, Function<ColumnValues, T> prepare) {
        List<T> prepared = new ArrayList<>(some.size());
        for (byte[] bytes : some) {
            prepared.add(prepare.apply(values(bytes)));
        }
        return prepared;
    }

    /** Random's sequence is fixed by its specification. */
    private Random holdoutDraws() {
        return new Random(holdoutSeed);
    }

    private Row row(byte[] row, boolean counts, Random random) {
        ByteBuffer bytes = ByteBuffer.wrap(row).position(2 * Long.BYTES);
        long cluster = bytes.getLong(0);
        double[] record = new double[width];
        for (int i = 0; i < width; i++) {
            record[i] = bytes.getDouble();
        }
        double weight = record[width - 1];
        double heldOut = 0;
        if (cluster != 0) {
            heldOut = Hashing.uniform(Hashing.mix(holdoutSeed, cluster)) < share ? weight : 0;
        } else if (share > 0) {
            heldOut = counts ? binomial(weight, share, random) : weight * binomial(1, share, random);
        }
        return new Row(record, cluster, weight - heldOut, heldOut);
    }

    private ColumnValues values(byte[] row) {
        ByteBuffer bytes = ByteBuffer.wrap(row).position(2 * Long.BYTES + Double.BYTES * width);
        ColumnValues values = new ColumnValues(features);
        values.setCluster(bytes.getLong(0));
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
