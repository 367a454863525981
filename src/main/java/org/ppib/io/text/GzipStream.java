package org.ppib.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/** Every member of a gzip file (RFC 1952). The JDK's reader takes a later member's damaged header for the end. */
final class GzipStream extends BlockStream {
    private static final int BUFFER = 1 << 14;
    private final PushbackInputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private final byte[] input = new byte[BUFFER];
    private int filled;
    private boolean inMember;

    GzipStream(InputStream stream) {
        in = new PushbackInputStream(stream, BUFFER);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        while (inMember || beginMember()) {
            int count;
            try {
                count = inflater.inflate(into, offset, length);
            } catch (DataFormatException e) {
                throw new ZipException(e.getMessage());
            }
            if (count > 0) {
                crc.update(into, offset, count);
                return count;
            }
            if (inflater.finished()) {
                in.unread(input, filled - inflater.getRemaining(), inflater.getRemaining());
                if (number(4) != crc.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
                    throw new ZipException("wrong checksum");
                }
                inMember = false;
            } else if (inflater.needsInput()) {
                filled = in.read(input);
                if (filled < 0) {
                    throw new EOFException();
                }
                inflater.setInput(input, 0, filled);
            }
        }
        return -1;
    }

    private boolean beginMember() throws IOException {
        int first = in.read();
        // Tape and block devices pad with zeros.
        while (first == 0) {
            first = in.read();
        }
        if (first < 0) {
            return false;
        }
        if (first != 0x1F || number(2) != 0x088B) {
            throw new ZipException("not a member");
        }
        long flags = number(1);
        number(6);
        if ((flags & 4) != 0) {
            number((int) number(2));
        }
        // The name and the comment each end in a zero.
        for (int texts = Long.bitCount(flags & 24); texts > 0; ) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        number((int) (flags & 2));
        inflater.reset();
        crc.reset();
        inMember = true;
        return true;
    }

    private long number(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            long next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            value |= next << (8 * i);
        }
        return value;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        in.close();
    }
}
