package org.ppib.io.text;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.ppib.model.InvalidInputException;

/** A zip archive, whose entries are held to their stated sizes and checksums. */
final class Archive {
    /** Tables shrink some tenfold, and a run of one byte a thousandfold. */
    private static final int GREATEST_RATIO = 200;

    private static final long ALWAYS_ALLOWED = 1 << 24;
    private final String name;
    private final ZipFile zip;
    private final Map<String, ZipEntry> byFoldedName = new HashMap<>();
    private final long bytes;
    private final @Nullable Path copy;

    private Archive(String name, Path file, boolean copied) throws IOException {
        this.name = name;
        copy = copied ? file : null;
        bytes = Files.size(file);
        // Latin-1 decodes any name that is not marked as UTF-8.
        zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    /** Returns a workbook's sheet, or else the only file. The index is at the end, so a pipe is copied first. */
    static InputStream open(String name, @Nullable Path file, InputStream stream, @Nullable String sheet)
            throws IOException {
        Archive archive;
        Path place = file != null ? file : TemporaryFiles.create();
        try (stream) {
            if (file == null) {
                place.toFile().deleteOnExit();
                try (OutputStream copy = Files.newOutputStream(place)) {
                    stream.transferTo(copy);
                }
            }
            archive = new Archive(name, place, file == null);
        } catch (ZipException | EOFException e) {
            throw new InvalidInputException(
                    name + " is a workbook or zip archive that is damaged, encrypted or cut short", e);
        }
        try {
            WorkbookParts book = WorkbookParts.of(archive).orElse(null);
            return book != null
                    ? Workbook.open(archive, book, sheet)
                    : archive.entry(archive.onlyFile(), archive::close);
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    private String onlyFile() {
        if (has("mimetype") || has("[Content_Types].xml")) {
            throw error("it is an office document, but not xlsx: save the sheet as xlsx or CSV");
        }
        List<String> files = zip.stream()
                .map(ZipEntry::getName)
                .filter(path ->
                        !path.matches("(?i).*/|__MACOSX/.*|(.*/)?(\\.[^/]*|(readme|licen[cs]e)(\\.txt|\\.md)?)"))
                .toList();
        if (files.size() != 1) {
            throw error("it must hold one table, but has " + Messages.count(files.size(), "file") + " "
                    + Messages.quote(files) + ": unpack the one that you want");
        }
        return files.get(0);
    }

    /** An office document's parts are named in any case, and some programs write their folders with a backslash. */
    private @Nullable ZipEntry find(String path) {
        if (byFoldedName.isEmpty()) {
            zip.stream().forEach(entry -> byFoldedName.putIfAbsent(fold(entry.getName()), entry));
        }
        return byFoldedName.get(fold(path));
    }

    private static String fold(String path) {
        return path.replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    boolean has(String path) {
        return find(path) != null;
    }

    /** Returns the unpacked size of an entry, or 0 if there is none. */
    long size(String path) {
        ZipEntry entry = find(path);
        return entry == null ? 0 : entry.getSize();
    }

    /** Refuses a workbook whose XML unpacks to too much in all. */
    void requireModestXml() {
        double unpacked = zip.stream()
                .filter(entry ->
                        entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels"))
                .mapToDouble(ZipEntry::getSize)
                .sum();
        requireModest("it", unpacked, bytes);
    }

    /** Opens one part of a workbook. Closing it leaves the archive open. */
    InputStream part(String path) throws IOException {
        return entry(path, () -> {});
    }

    private void requireModest(String what, double unpacked, long packed) {
        if (unpacked > Math.max(ALWAYS_ALLOWED, GREATEST_RATIO * packed)) {
            throw error(what + " unpacks to " + ((long) unpacked >> 20) + " MB, over " + GREATEST_RATIO
                    + " times its size: if you trust it, unpack it or save it as CSV");
        }
    }

    private InputStream entry(String path, Closeable after) throws IOException {
        ZipEntry entry = zip.getEntry(path) != null ? zip.getEntry(path) : find(path);
        if (entry == null) {
            throw error("the workbook is damaged: it lacks " + Messages.quote(path));
        }
        requireModest(Messages.quote(path), (double) entry.getSize(), Math.min(bytes, entry.getCompressedSize()));
        InputStream in = zip.getInputStream(entry);
        return new BlockStream() {
            private final CRC32 crc = new CRC32();
            private long total;

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count;
                try {
                    count = in.read(into, offset, length);
                } catch (ZipException | EOFException e) {
                    throw damaged();
                }
                crc.update(into, offset, Math.max(count, 0));
                total += Math.max(count, 0);
                if (total > entry.getSize() || (count < 0 && crc.getValue() != entry.getCrc())) {
                    throw damaged();
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                try (after) {
                    in.close();
                }
            }
        };
    }

    InvalidInputException damaged() {
        return error("the archive is damaged or cut short");
    }

    String name() {
        return name;
    }

    InvalidInputException error(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }

    void close() throws IOException {
        zip.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }
}
