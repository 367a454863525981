package org.ppib.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the usual commands in one JVM, so that {@code bin/ppib} can have it cache their classes. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of the examples, and a file to write. */
    public static void main(String[] args) {
        Main.configure();
        solve(Path.of(args[0], "paper.json"), "--beta 25");
        solve(
                Path.of(args[0], "loans.csv"),
                "--x job,age --y repaid --s group --bin age:4 --rate 0.3 --json --out",
                args[1]);
        solve(Path.of(args[0], "applicants.csv"), "--learn --drop id --y repaid --s group --beta 100 --out", args[1]);
    }

    private static void solve(Path input, String options, String... more) {
        List<String> words = new ArrayList<>(List.of("solve", input.toString()));
        words.addAll(List.of(options.split(" ", -1)));
        words.addAll(List.of(more));
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        if (Main.run(nowhere, nowhere, words.toArray(String[]::new)) != Main.DONE) {
            throw new IllegalStateException("failed: " + words);
        }
    }
}
