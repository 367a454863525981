package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WaitingTest {
    @Test
    void workThatReportsNothingIsShownAndThenWiped() {
        CompletableFuture<String> drawn = new CompletableFuture<>();
        StringWriter err = new StringWriter() {
            @Override
            public void flush() {
                drawn.complete(toString());
            }
        };
        AtomicLong nanos = new AtomicLong();
        ProgressBar bar = new ProgressBar(new PrintWriter(err), () -> true, nanos::get);
        nanos.set(TimeUnit.SECONDS.toNanos(3));

        String shown = Waiting.during(bar, "checking", drawn.orTimeout(1, TimeUnit.MINUTES)::join);

        assertThat(shown).contains("checking", "3 s");
        assertThat(err.toString()).endsWith(" \r");
    }
}
