package org.ppib.io.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Every member of a gzip file. The JDK's reader takes a later member's damaged header for the end, and Commons
 * Compress, asked for all members, refuses the zeros that tape and block devices pad with.
 */
final class GzipStream extends BlockStream {
    private final BufferedInputStream in;
    private InputStream member = InputStream.nullInputStream();

    GzipStream(InputStream stream) {
        in = new BufferedInputStream(stream, 1 << 14);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int count = member.read(into, offset, length);
            while (count < 0 && skipPadding()) {
                member = new GzipCompressorInputStream(in);
                count = member.read(into, offset, length);
            }
            return count;
        } catch (IOException e) {
            throw (IOException) new ZipException(e.getMessage()).initCause(e);
        }
    }

    /** Returns whether anything follows the zeros. */
    private boolean skipPadding() throws IOException {
        int next;
        do {
            in.mark(1);
            next = in.read();
        } while (next == 0);
        in.reset();
        return next > 0;
    }

    @Override
    public void close() throws IOException {
        member.close();
        in.close();
    }
}
