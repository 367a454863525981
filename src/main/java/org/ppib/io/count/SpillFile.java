package org.ppib.io.count;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TemporaryFiles;

/**
 * Records of a fixed number of doubles, kept to be read again, since quantiles need several passes and standard input
 * allows one. What outgrows the buffer goes to a temporary file that only its owner can read and that is never left.
 */
final class SpillFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 21;

    private final int width;
    private final ByteBuffer buffer;
    private @Nullable FileChannel file;

    SpillFile(int width) {
        this.width = width;
        int recordBytes = width * Double.BYTES;
        buffer = ByteBuffer.allocate((BUFFER_BYTES / recordBytes + 1) * recordBytes);
    }

    void add(double[] record) {
        if (!buffer.hasRemaining()) {
            spill();
        }
        for (double value : record) {
            buffer.putDouble(value);
        }
    }

    private void spill() {
        try {
            if (file == null) {
                file = TemporaryFiles.open();
            }
            buffer.flip();
            while (buffer.hasRemaining()) {
                file.write(buffer);
            }
            buffer.clear();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Passes every record, in order, in one reused array. */
    void forEach(Consumer<double[]> action) {
        if (file != null) {
            ByteBuffer block = ByteBuffer.allocate(buffer.capacity());
            try {
                for (long start = 0; start < file.size(); start += block.capacity()) {
                    block.clear();
                    while (block.hasRemaining()) {
                        if (file.read(block, start + block.position()) < 0) {
                            throw new IOException("the file has shrunk");
                        }
                    }
                    replay(block, action);
                }
            } catch (IOException e) {
                throw failure(e);
            }
        }
        replay(buffer, action);
    }

    private void replay(ByteBuffer block, Consumer<double[]> action) {
        double[] record = new double[width];
        for (int at = 0; at < block.position(); ) {
            for (int i = 0; i < width; i++, at += Double.BYTES) {
                record[i] = block.getDouble(at);
            }
            action.accept(record);
        }
    }

    @Override
    public void close() {
        TemporaryFiles.close(file, SpillFile::failure);
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "cannot keep the rows in " + System.getProperty("java.io.tmpdir") + " to find quantiles ("
                        + Messages.reason(cause) + "): give TableOptions.withBins its edges, or set java.io.tmpdir",
                cause);
    }
}
