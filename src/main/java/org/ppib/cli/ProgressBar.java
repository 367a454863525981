package org.ppib.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.ppib.solve.Progress;

/**
 * One line on standard error that shows how long work is going. Its time runs on while the work reports nothing, as the
 * checkers never do. Short runs, files and pipes get nothing.
 */
final class ProgressBar implements Progress, AutoCloseable {
    private static final long FIRST_DRAW = 500_000_000;
    private static final long REDRAW = 100_000_000;
    private static final long TICK_MILLIS = 500;
    private static final int BAR = 20;

    /** A line that wraps cannot be drawn over. */
    private static final int LONGEST = 78;

    private final PrintWriter err;
    private final BooleanSupplier terminal;
    private final LongSupplier clock;
    private final long start;
    private volatile long due = FIRST_DRAW;
    private volatile Report last = new Report("", 0, 0);
    private @Nullable Timer timer;
    private int drawn;

    private record Report(String stage, long done, long total) {}

    ProgressBar(PrintWriter err, BooleanSupplier terminal, LongSupplier clock) {
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
        this.start = clock.getAsLong();
    }

    static ProgressBar on(PrintWriter err, String firstStage) {
        return new ProgressBar(err, ProgressBar::standardErrorIsTerminal, System::nanoTime).ticking(firstStage);
    }

    /** Names the work until it reports a stage of its own, and starts to redraw by the clock. */
    synchronized ProgressBar ticking(String firstStage) {
        update(firstStage, 0, 0);
        timer = new Timer(true);
        TimerTask tick = new TimerTask() {
            @Override
            public void run() {
                drawIfDue();
            }
        };
        timer.schedule(tick, TICK_MILLIS, TICK_MILLIS);
        return this;
    }

    /** Java can only tell whether standard input and output both are, which is wrong for {@code --json > file}. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean standardErrorIsTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    @Override
    public void update(String stage, long done, long total) {
        last = new Report(stage, done, total);
        drawIfDue();
    }

    private void drawIfDue() {
        long elapsed = clock.getAsLong() - start;
        if (elapsed >= due) {
            Report report = last;
            draw(report.stage, report.done, report.total, elapsed);
        }
    }

    private synchronized void draw(String stage, long done, long total, long elapsed) {
        if (elapsed < due) {
            return;
        }
        if (drawn == 0 && !terminal.getAsBoolean()) {
            due = Long.MAX_VALUE;
            return;
        }
        due = elapsed + REDRAW;
        String count = done == 0 ? "" : " " + done;
        if (total > 0) {
            int filled = (int) (BAR * Math.min(1, Math.max(0, (double) done / total)));
            count = " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + done + "/" + total;
        }
        String line = stage + count + ", " + elapsed / 1_000_000_000 + " s";
        line = line.substring(0, Math.min(line.length(), LONGEST));
        drawn = Math.max(drawn, line.length());
        err.print("\r" + line + " ".repeat(drawn - line.length()));
        err.flush();
    }

    /** Prints a line that stays, in the bar's place. The next update draws the bar below it. */
    synchronized void println(String line) {
        wipe();
        err.println(line);
        err.flush();
    }

    /** Wipes the line, and draws no more. */
    @Override
    public synchronized void close() {
        due = Long.MAX_VALUE;
        if (timer != null) {
            timer.cancel();
        }
        wipe();
    }

    private void wipe() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }
}
