package org.ppib.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/**
 * The text of a file, or of standard input for the path {@code -}, however it was saved: gzipped, zipped or not, in UTF-8,
 * UTF-16 or UTF-32 with or without a byte-order mark, or in a code page. It is read once, in constant memory.
 *
 * <p>Every failure is an {@link InvalidInputException} that names the file and, where there is one, the line.
 */
public final class TextSource extends Reader {
    private static final int BUFFER = 1 << 14;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final String name;
    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
    private final List<String> warnings = new ArrayList<>();
    private CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
    private CharsetDecoder decoder;
    private boolean mayBeCodePage;
    private boolean bytesEnded;
    private boolean ended;
    private int lineLimit = Integer.MAX_VALUE;
    private long line = 1;
    private long lineLength;
    private char previous = '\n';

    private TextSource(String name, InputStream in, @Nullable Charset encoding) throws IOException {
        this.name = name;
        this.in = in;
        bytes.limit(in.readNBytes(bytes.array(), 0, BUFFER));
        FileSignatures.requireText(name, bytes);
        Charset marked = FileSignatures.markedEncoding(bytes);
        Charset known = marked != null ? marked : encoding != null ? encoding : FileSignatures.wideEncoding(bytes);
        mayBeCodePage = known == null;
        decoder = (known == null ? StandardCharsets.UTF_8 : known).newDecoder();
    }

    /** Opens a file and detects its encoding. */
    public static TextSource open(Path path) {
        return open(path, null);
    }

    /** Opens a file in the given encoding, unless a byte-order mark says otherwise. Null detects it. */
    public static TextSource open(Path path, @Nullable Charset encoding) {
        return open(path, encoding, null);
    }

    /** Opens a file, of which this sheet is read if it is a workbook. */
    public static TextSource open(Path path, @Nullable Charset encoding, @Nullable String sheet) {
        if (isStandardInput(path)) {
            return of("standard input", System.in, encoding, null, sheet);
        }
        if (Files.isDirectory(path)) {
            throw new InvalidInputException("cannot read " + path + ": it is a folder");
        }
        try {
            return of(
                    path.toString(),
                    Files.newInputStream(path),
                    encoding,
                    Files.isRegularFile(path) ? path : null,
                    sheet);
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    /** Reads a stream, which is closed with this source. The name stands for it in messages. */
    public static TextSource of(String name, InputStream stream, @Nullable Charset encoding) {
        return of(name, stream, encoding, null, null);
    }

    private static TextSource of(
            String name, InputStream stream, @Nullable Charset encoding, @Nullable Path file, @Nullable String sheet) {
        TextSource source = null;
        InputStream content = stream;
        try {
            content = stream instanceof CsvStream ? stream : unpacked(name, stream, file, sheet);
            source = new TextSource(name, content, content instanceof CsvStream ? StandardCharsets.UTF_8 : encoding);
            if (content instanceof CsvStream converted) {
                source.warnings.addAll(converted.warnings());
            }
            if (sheet != null && !source.isConverted()) {
                source.warnings.add(name + " is not a workbook, so TableOptions.withSheet is ignored");
            }
            return source;
        } catch (IOException e) {
            throw unreadable(name, e);
        } finally {
            if (source == null) {
                close(name, content);
            }
        }
    }

    private static InputStream unpacked(String name, InputStream stream, @Nullable Path file, @Nullable String sheet)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, 4);
        byte[] head = in.readNBytes(4);
        in.unread(head);
        return FileSignatures.isZip(head) ? Archive.open(name, file, in, sheet) : FileSignatures.decompressed(in);
    }

    /** Tells whether the path is {@code -}. */
    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    /** Tells whether the text is CSV that was made from another format. */
    public boolean isConverted() {
        return in instanceof CsvStream;
    }

    /** Returns what messages call this source. */
    public String name() {
        return name;
    }

    /** Returns what was assumed about the text read so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** From here on, refuses lines of more characters than this. There is no limit at first. */
    public void limitLines(int characters) {
        lineLimit = characters;
    }

    /** Returns the next characters without consuming them; fewer than asked for only at the end of the text. */
    public String peek(int count) {
        if (chars.capacity() < count + BUFFER) {
            chars = CharBuffer.allocate(count + BUFFER).put(chars).flip();
        }
        while (chars.remaining() < count && !ended) {
            decodeMore();
        }
        return new String(chars.array(), chars.position(), Math.min(count, chars.remaining()));
    }

    public void skipLines(int lines) {
        char[] next = new char[1];
        int left = lines;
        while (left > 0 && read(next, 0, 1) > 0) {
            if (next[0] == '\n' || (next[0] == '\r' && !peek(1).equals("\n"))) {
                left--;
            }
        }
    }

    @Override
    public int read(char[] into, int offset, int length) {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decodeMore() {
        chars.compact();
        int start = chars.position();
        CoderResult result = decoder.decode(bytes, chars, bytesEnded);
        screen(start);
        chars.flip();
        if (result.isError()) {
            fallBackToCodePage();
        } else if (result.isUnderflow()) {
            ended = bytesEnded;
            if (!ended) {
                readBytes();
            }
        }
    }

    private void readBytes() {
        bytes.compact();
        try {
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            bytesEnded = count < 0;
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Counts lines, and takes out the marks that start a line where files were joined, or end a DOS file. */
    private void screen(int start) {
        char[] text = chars.array();
        int kept = start;
        for (int i = start; i < chars.position(); i++) {
            char c = text[i];
            if (c >= 0x80) {
                mayBeCodePage = false;
            }
            if (c == '\n' || c == '\r') {
                line += c == '\n' && previous == '\r' ? 0 : 1;
                lineLength = 0;
            } else if (lineLength == 0 && (c == BYTE_ORDER_MARK || c == DOS_END_OF_FILE)) {
                continue;
            } else if (c == 0) {
                throw error(
                        "a zero byte: this is not text, or its encoding needs naming with TableOptions.withEncoding");
            } else if (++lineLength > lineLimit) {
                throw error("the line is longer than the limit of " + lineLimit + " characters");
            }
            text[kept++] = c;
            previous = c;
        }
        chars.position(kept);
    }

    /** Text that was plain ASCII up to a byte that UTF-8 forbids is in a code page, and nothing read so far changes. */
    private void fallBackToCodePage() {
        String bad = "byte 0x" + Integer.toHexString(bytes.get(bytes.position()) & 0xFF) + " is not valid "
                + decoder.charset().name();
        if (!mayBeCodePage || FileSignatures.hasUtf8Letter(bytes)) {
            throw error(bad + ": save the file as UTF-8, or name its encoding with TableOptions.withEncoding");
        }
        mayBeCodePage = false;
        decoder = Charset.forName("windows-1252").newDecoder();
        warnings.add(
                name + ", line " + line + ": " + bad
                        + ", so the file is read as windows-1252; if letters look wrong, name its encoding with TableOptions.withEncoding");
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ", line " + line + ": " + cause);
    }

    private static InvalidInputException unreadable(String name, IOException failure) {
        return new InvalidInputException("cannot read " + name + ": " + Messages.reason(failure), failure);
    }

    @Override
    public void close() {
        close(name, in);
    }

    private static void close(String name, InputStream stream) {
        try {
            stream.close();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }
}
