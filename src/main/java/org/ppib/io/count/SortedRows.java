package org.ppib.io.count;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.BlockStream;
import org.ppib.io.text.Messages;
import org.ppib.io.text.TemporaryFiles;

/** Rows of bytes, to be read again in sorted order. What outgrows the buffer goes to a temporary file in sorted runs. */
final class SortedRows implements AutoCloseable {
    /** An array's header, and the reference to it. */
    private static final int BYTES_EACH = 24;

    private final long bufferBytes;
    private final List<byte[]> buffer = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private long buffered;
    private @Nullable FileChannel file;

    private record Run(long start, int rows) {}

    SortedRows(long bufferBytes) {
        this.bufferBytes = bufferBytes;
    }

    void add(byte[] row) {
        buffer.add(row);
        buffered += row.length + BYTES_EACH;
        if (buffered > bufferBytes) {
            spill();
        }
    }

    private void spill() {
        buffer.sort(Arrays::compareUnsigned);
        try {
            file = file == null ? TemporaryFiles.open() : file;
            runs.add(new Run(file.position(), buffer.size()));
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
            for (byte[] row : buffer) {
                out.writeInt(row.length);
                out.write(row);
            }
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
        buffer.clear();
        buffered = 0;
    }

    void forEach(Consumer<byte[]> action) {
        FileChannel spilled = file;
        if (spilled == null) {
            buffer.sort(Arrays::compareUnsigned);
            buffer.forEach(action);
            return;
        }
        if (!buffer.isEmpty()) {
            spill();
        }
        PriorityQueue<Cursor> cursors = new PriorityQueue<>((a, b) -> Arrays.compareUnsigned(a.row, b.row));
        try {
            for (Run run : runs) {
                Cursor cursor = new Cursor(spilled, run);
                cursor.advance();
                cursors.add(cursor);
            }
            while (!cursors.isEmpty()) {
                Cursor least = cursors.remove();
                action.accept(least.row);
                if (least.left > 0) {
                    least.advance();
                    cursors.add(least);
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        TemporaryFiles.close(file, SortedRows::failure);
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "cannot keep the rows in " + System.getProperty("java.io.tmpdir") + " (" + Messages.reason(cause)
                        + "): make room there, or set java.io.tmpdir",
                cause);
    }

    /** Reads one run, at a position of its own in the shared file. */
    private static final class Cursor extends BlockStream {
        private final FileChannel file;
        private final DataInputStream in = new DataInputStream(new BufferedInputStream(this));
        private long position;
        int left;
        byte[] row = {};

        Cursor(FileChannel file, Run run) {
            this.file = file;
            position = run.start();
            left = run.rows();
        }

        void advance() throws IOException {
            row = new byte[in.readInt()];
            in.readFully(row);
            left--;
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            int count = file.read(ByteBuffer.wrap(bytes, from, length), position);
            position += Math.max(count, 0);
            return count;
        }
    }
}
