package org.ppib.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/** What the first bytes of a file say about it. */
final class FileSignatures {
    private FileSignatures() {}

    static InputStream decompressed(InputStream stream) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, 2);
        byte[] head = in.readNBytes(2);
        in.unread(head);
        return startsWith(ByteBuffer.wrap(head), 0x1F, 0x8B) ? new GzipStream(in) : in;
    }

    static boolean isZip(byte[] head) {
        return startsWith(ByteBuffer.wrap(head), 'P', 'K', 3, 4) || startsWith(ByteBuffer.wrap(head), 'P', 'K', 5, 6);
    }

    static void requireText(String name, ByteBuffer head) {
        String kind = null;
        if (startsWith(head, 'P', 'K', 3, 4)) {
            kind = "an archive inside another: unpack it";
        } else if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            kind = "an old or encrypted Excel workbook: save the sheet as CSV or xlsx";
        } else if (startsWith(head, 'P', 'A', 'R', '1', 0x15)) {
            kind =
                    "a Parquet file: export it as CSV, as with pandas.read_parquet('in.parquet').to_csv('out.csv', index=False)";
        } else if (startsWith(head, 0xFD, '7', 'z', 'X', 'Z')
                || startsWith(head, 0x28, 0xB5, 0x2F, 0xFD)
                || startsWith(head, 'B', 'Z', 'h', '9', '1', 'A', 'Y')) {
            kind = "compressed, but not by gzip: unpack it, or pipe it to standard input (-)";
        }
        if (kind != null) {
            throw new InvalidInputException(name + " is " + kind);
        }
    }

    /** The encoding that a byte-order mark declares. */
    static @Nullable Charset markedEncoding(ByteBuffer head) {
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(head, 0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(head, 0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
    }

    /** UTF-16 without a mark, known by the zero half of its separators, digits and line ends. */
    static @Nullable Charset wideEncoding(ByteBuffer head) {
        int pairs = Math.min(head.limit(), 1024) / 2;
        int littleEndian = 0;
        for (int i = 0; i < pairs; i++) {
            littleEndian += (head.get(2 * i + 1) == 0 ? 1 : 0) - (head.get(2 * i) == 0 ? 1 : 0);
        }
        if (Math.abs(littleEndian) <= Math.max(1, pairs / 16)) {
            return null;
        }
        return littleEndian > 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    /** Whether the bytes ahead hold a non-ASCII letter in UTF-8, which text in a Western code page hardly ever does. */
    static boolean hasUtf8Letter(ByteBuffer bytes) {
        return StandardCharsets.UTF_8.decode(bytes.duplicate()).chars().anyMatch(c -> c >= 0x80 && c != 0xFFFD);
    }

    private static boolean startsWith(ByteBuffer head, int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i >= head.limit() || (head.get(i) & 0xFF) != signature[i]) {
                return false;
            }
        }
        return true;
    }
}
