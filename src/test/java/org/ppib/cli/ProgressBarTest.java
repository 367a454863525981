package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter err = new StringWriter();
    private final AtomicLong millis = new AtomicLong(-7000);

    private ProgressBar bar(boolean terminal) {
        return new ProgressBar(new PrintWriter(err), () -> terminal, () -> millis.get() * 1_000_000);
    }

    @Test
    void shortRunShowsNothing() {
        try (ProgressBar bar = bar(true)) {
            millis.addAndGet(499);
            bar.update("starts", 1, 2);
        }
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void fileOrPipeGetsNothing() {
        try (ProgressBar bar = bar(false)) {
            millis.addAndGet(5000);
            bar.update("starts", 1, 2);
        }
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void longRunRedrawsOneLineAndWipesIt() {
        ProgressBar bar = bar(true);
        millis.addAndGet(1500);
        bar.update("starts", 1, 4);
        bar.update("too soon", 2, 4);
        millis.addAndGet(600);
        bar.update("cells", 77, 0);
        bar.close();
        millis.addAndGet(600);
        bar.update("too late", 78, 0);

        String first = "starts [#####---------------] 1/4, 1 s";
        assertThat(err.toString().split("\r", -1))
                .containsExactly("", first, String.format("%-38s", "cells 77, 2 s"), " ".repeat(first.length()), "");
    }

    @Test
    void aPrintedLineTakesThePlaceOfTheBar() {
        ProgressBar bar = bar(true);
        millis.addAndGet(500);
        bar.update("cells", 7, 0);
        bar.println("round");
        millis.addAndGet(500);
        bar.update("cells", 8, 0);
        assertThat(err.toString().split("\r(?!\n)", -1))
                .containsExactly("", "cells 7, 0 s", " ".repeat(12), "round" + System.lineSeparator(), "cells 8, 1 s");
    }

    @Test
    void workThatReportsNothingIsShownAndThenWiped() {
        CompletableFuture<String> drawn = new CompletableFuture<>();
        StringWriter screen = new StringWriter() {
            @Override
            public void flush() {
                drawn.complete(toString());
            }
        };
        ProgressBar bar = new ProgressBar(new PrintWriter(screen), () -> true, () -> millis.get() * 1_000_000);
        try (bar) {
            bar.ticking("checking");
            millis.addAndGet(3000);
            assertThat(drawn.orTimeout(1, TimeUnit.MINUTES).join()).isEqualTo("\rchecking, 3 s");
        }
        assertThat(screen.toString()).endsWith(" \r");
    }

    @Test
    void lineNeverWraps() {
        ProgressBar bar = bar(true);
        millis.addAndGet(500);
        bar.update("s".repeat(100), Long.MAX_VALUE, 3);
        assertThat(err.toString()).hasSizeLessThan(80);
    }

    @Test
    void manyThreadsDrawOnce() {
        ProgressBar bar = bar(true);
        millis.addAndGet(500);
        IntStream.range(0, 10_000).parallel().forEach(done -> bar.update("points", done, 10_000));
        assertThat(err.toString()).containsOnlyOnce("points");
    }
}
