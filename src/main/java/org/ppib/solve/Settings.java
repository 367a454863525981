package org.ppib.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.ppib.model.Checks;
import org.ppib.model.Internal;
import org.ppib.solve.search.SearchSettings;

/** How to solve. Immutable: each {@code with} method returns a changed copy, or throws on a value out of range. */
public final class Settings {
    /** Work grows with the square of the alphabet, and a limit this high no longer limits anything useful. */
    static final int MAX_SYMBOLS = 256;

    private Method method = Method.EXACT;
    private OptionalInt symbols = OptionalInt.empty();
    private boolean privacy = true;
    private long seed;
    private OptionalLong maxIterations = OptionalLong.empty();
    private double gap = 1e-6;
    private Optional<Duration> timeLimit = Optional.empty();
    private int threads = Runtime.getRuntime().availableProcessors();
    private AdmmSettings admm = AdmmSettings.tuned();
    private Progress progress = Progress.NONE;
    private Optional<Consumer<String>> log = Optional.empty();

    private Settings() {}

    /** Returns the exact method with privacy, a free alphabet, a gap of 1e-6, seed 0 and all cores. */
    public static Settings defaults() {
        return new Settings();
    }

    private Settings copy() {
        Settings copy = new Settings();
        copy.method = method;
        copy.symbols = symbols;
        copy.privacy = privacy;
        copy.seed = seed;
        copy.maxIterations = maxIterations;
        copy.gap = gap;
        copy.timeLimit = timeLimit;
        copy.threads = threads;
        copy.admm = admm;
        copy.progress = progress;
        copy.log = log;
        return copy;
    }

    /** Chooses the method. */
    public Settings withMethod(Method method) {
        Settings copy = copy();
        copy.method = method;
        return copy;
    }

    /** Allows at most this many symbols. Otherwise the exact method chooses, and the others use max(2, |Y|). */
    public Settings withSymbols(int symbols) {
        Checks.require(symbols >= 1 && symbols <= MAX_SYMBOLS, "symbols", symbols, "from 1 to " + MAX_SYMBOLS);
        Settings copy = copy();
        copy.symbols = OptionalInt.of(symbols);
        return copy;
    }

    /** Drops the privacy constraint, which leaves the ordinary information bottleneck. */
    public Settings withoutPrivacy() {
        Settings copy = copy();
        copy.privacy = false;
        return copy;
    }

    /** Seeds the random starts. */
    public Settings withSeed(long seed) {
        Settings copy = copy();
        copy.seed = seed;
        return copy;
    }

    /** Limits the steps of each local run. */
    public Settings withMaxIterations(long maxIterations) {
        Checks.require(maxIterations >= 1, "max-iterations", maxIterations, "at least 1");
        Settings copy = copy();
        copy.maxIterations = OptionalLong.of(maxIterations);
        return copy;
    }

    /** Sets the distance to the global optimum, in nats, that the exact method tries to prove. */
    public Settings withGap(double gap) {
        Checks.require(gap > 0 && Double.isFinite(gap), "gap", gap, "positive and finite");
        Settings copy = copy();
        copy.gap = gap;
        return copy;
    }

    /** Stops the search after about this long. A result cut short by it depends on the machine's speed. */
    public Settings withTimeLimit(Duration timeLimit) {
        Checks.require(timeLimit.compareTo(Duration.ZERO) > 0, "time-limit", timeLimit.toSeconds() + " s", "positive");
        Settings copy = copy();
        copy.timeLimit = Optional.of(timeLimit);
        return copy;
    }

    /** Sets the threads for restarts and curves. The result does not depend on it. */
    public Settings withThreads(int threads) {
        Checks.require(threads >= 1, "threads", threads, "at least 1");
        Settings copy = copy();
        copy.threads = threads;
        return copy;
    }

    /** Sets the choices for {@link Method#ADMM}. */
    public Settings withAdmm(AdmmSettings admm) {
        Settings copy = copy();
        copy.admm = admm;
        return copy;
    }

    /** Sends progress reports to a listener. */
    public Settings withProgress(Progress progress) {
        Settings copy = copy();
        copy.progress = progress;
        return copy;
    }

    /**
     * Sends a line for each round of the exact method to a consumer, such as {@code System.err::println}. The lines are
     * for people, and their form may change. A curve calls the consumer from several threads.
     */
    public Settings withLog(Consumer<String> log) {
        Settings copy = copy();
        copy.log = Optional.of(log);
        return copy;
    }

    Method method() {
        return method;
    }

    boolean privacy() {
        return privacy;
    }

    AdmmSettings admm() {
        return admm;
    }

    /** Returns the part that the engines read. */
    @Internal
    public SearchSettings search() {
        return new SearchSettings(symbols, seed, maxIterations, gap, timeLimit, threads, progress::update, log);
    }
}
