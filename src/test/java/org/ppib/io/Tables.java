package org.ppib.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.ppib.io.count.TableCounter;
import org.ppib.io.text.TextSource;
import org.ppib.solve.Settings;

/** Tables and problems read from memory. */
final class Tables {
    static final TableOptions XYS = TableOptions.of(List.of("x"), List.of("y"), List.of("s"));

    private Tables() {}

    static Dataset read(String text) {
        return read(text, XYS);
    }

    static Dataset read(String text, TableOptions options) {
        return read(utf8(text), options);
    }

    static Dataset read(byte[] bytes, TableOptions options) {
        return Dataset.of(TableCounter.count(
                TextSource.of(
                        "t.csv", new ByteArrayInputStream(bytes), options.spec().encoding()),
                options.spec(),
                Settings.defaults()));
    }

    static Dataset problem(byte[] bytes) {
        return ProblemFile.read(TextSource.of("p.json", new ByteArrayInputStream(bytes), null));
    }

    static List<String> inputs(Dataset data) {
        return data.inputLabels().stream().map(cells -> String.join("|", cells)).toList();
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[]... members) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] member : members) {
            try (GZIPOutputStream out = new GZIPOutputStream(all)) {
                out.write(member);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return all.toByteArray();
    }
}
