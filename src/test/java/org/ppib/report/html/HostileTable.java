package org.ppib.report.html;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A table whose labels, column names and file name would all do something if they were not kept as text. */
public final class HostileTable {
    public static final String COLUMN = "it's <b>$HOME</b> `x`";
    public static final List<String> LABELS = List.of(
            "</script><script>console.error('ran')</script>",
            "<img src=x onerror=console.error('ran')>",
            "=1+1 &amp; <!-- {a} %s",
            "Zürich 東京");

    private HostileTable() {}

    /** Writes it with this many inputs, and returns the arguments that read it. */
    public static List<String> write(Path folder, int inputs) throws IOException {
        StringBuilder text = new StringBuilder(COLUMN + ",y,s,n\n");
        Random random = new Random(1);
        for (int x = 0; x < inputs; x++) {
            String label = x < LABELS.size() ? LABELS.get(x) : "input " + x;
            for (int cell = 0; cell < 4; cell++) {
                int y = cell % 2;
                int s = cell / 2;
                // The secret is close to the target, so that the curves with and without privacy lie apart.
                text.append(label + "," + y + "," + s + "," + (1 + random.nextInt(y == s ? 9 : 2)) + "\n");
            }
        }
        Path file = Files.writeString(folder.resolve("my $data; it's.csv"), text);
        return new ArrayList<>(List.of(file.toString(), "--x", COLUMN, "--y", "y", "--s", "s", "--weight", "n"));
    }
}
