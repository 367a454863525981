package org.ppib.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.ppib.io.text.AtomicFile;

/** A page of paragraphs and tables. */
public final class Markdown {
    private final StringBuilder text = new StringBuilder();

    public Markdown paragraph(String paragraph) {
        text.append(text.isEmpty() ? "" : "\n").append(paragraph.strip()).append('\n');
        return this;
    }

    /** Begins a table. */
    public Markdown header(List<?> names) {
        text.append('\n');
        return row(names).row(Collections.nCopies(names.size(), "---"));
    }

    public Markdown row(List<?> cells) {
        text.append(cells.stream()
                .map(cell -> cell.toString().replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n")));
        return this;
    }

    /** Saves the page in the folder named by {@code -Dppib.reports}, or else under {@code target}. */
    public void save(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of(System.getProperty("ppib.reports", "target/reports")));
        AtomicFile.write(folder.resolve(name), writer -> writer.write(text.toString()));
    }
}
