package org.ppib.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.ppib.model.Checks;
import org.ppib.model.Internal;
import org.ppib.model.Privacy;

/** How to solve. Immutable: each {@code with} method returns a changed copy, or throws on a value out of range. */
public final class Settings {
    /** Work grows with the square of the alphabet, and a limit this high no longer limits anything useful. */
    static final int MAX_SYMBOLS = 256;

    private Method method = Method.EXACT;
    private OptionalInt symbols = OptionalInt.empty();
    private Privacy privacy = Privacy.PERFECT;
    private long seed;
    private OptionalLong maxIterations = OptionalLong.empty();
    private double gap = 1e-6;
    private boolean boxProof;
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

    private Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.method = method;
        copy.symbols = symbols;
        copy.privacy = privacy;
        copy.seed = seed;
        copy.maxIterations = maxIterations;
        copy.gap = gap;
        copy.boxProof = boxProof;
        copy.timeLimit = timeLimit;
        copy.threads = threads;
        copy.admm = admm;
        copy.progress = progress;
        copy.log = log;
        change.accept(copy);
        return copy;
    }

    /** Chooses the method. */
    public Settings withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Allows at most this many symbols. Otherwise the exact method chooses, and the others use max(2, |Y|). */
    public Settings withSymbols(int symbols) {
        Checks.require(symbols >= 1 && symbols <= MAX_SYMBOLS, "symbols", symbols, "from 1 to " + MAX_SYMBOLS);
        return with(copy -> copy.symbols = OptionalInt.of(symbols));
    }

    /** Drops the privacy constraint, which leaves the ordinary information bottleneck. */
    public Settings withoutPrivacy() {
        return withPrivacy(Privacy.NONE);
    }

    /**
     * Asks for I(S;U) ≤ {@code nats} in place of independence, or of an earlier relaxation; with strata, I(S;U|C). It
     * holds to 1e-12. Zero is independence. Only the exact method takes it, and not with separate secrets.
     */
    public Settings withLeakageBudget(double nats) {
        return withPrivacy(Privacy.leakage(nats));
    }

    /**
     * Asks for P(u|s) ≥ {@code ratio} · P(u|s′) in place of independence, or of an earlier relaxation: for every symbol
     * and pair of groups, within each stratum and secret. It holds to 1e-12. One is independence. Only the exact method
     * takes it.
     */
    public Settings withLeastRatio(double ratio) {
        return withPrivacy(Privacy.ratio(ratio));
    }

    /** Sets what U may reveal of the secret. */
    @Internal
    public Settings withPrivacy(Privacy privacy) {
        return with(copy -> copy.privacy = privacy);
    }

    /** Seeds the random starts. */
    public Settings withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Limits the steps of each local run. */
    public Settings withMaxIterations(long maxIterations) {
        Checks.require(maxIterations >= 1, "max-iterations", maxIterations, "at least 1");
        return with(copy -> copy.maxIterations = OptionalLong.of(maxIterations));
    }

    /** Sets the distance to the global optimum, in nats, that the exact method tries to prove. */
    public Settings withGap(double gap) {
        Checks.require(gap > 0 && Double.isFinite(gap), "gap", gap, "positive and finite");
        return with(copy -> copy.gap = gap);
    }

    /**
     * Keeps the exact method's proof by boxes. Otherwise it is made again with simplices where that is within reach,
     * since a checker of {@code ppib-mechanism/1} reads no other. With four or five classes that is slow, and large.
     */
    public Settings withBoxProof() {
        return with(copy -> copy.boxProof = true);
    }

    /** Stops the search after about this long. A result cut short by it depends on the machine's speed. */
    public Settings withTimeLimit(Duration timeLimit) {
        Checks.require(timeLimit.compareTo(Duration.ZERO) > 0, "time-limit", timeLimit.toSeconds() + " s", "positive");
        return with(copy -> copy.timeLimit = Optional.of(timeLimit));
    }

    /** Sets the threads for restarts and curves. The result does not depend on it. */
    public Settings withThreads(int threads) {
        Checks.require(threads >= 1, "threads", threads, "at least 1");
        return with(copy -> copy.threads = threads);
    }

    /** Sets the choices for {@link Method#ADMM}. */
    public Settings withAdmm(AdmmSettings admm) {
        return with(copy -> copy.admm = admm);
    }

    /** Sends progress reports to a listener. */
    public Settings withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /**
     * Sends a line for each round of the exact method to a consumer, such as {@code System.err::println}. The lines are
     * for people, and their form may change. A curve calls the consumer from several threads.
     */
    public Settings withLog(Consumer<String> log) {
        return with(copy -> copy.log = Optional.of(log));
    }

    /** Returns how to search. */
    @Internal
    public Method method() {
        return method;
    }

    /** Returns what U may reveal of the secret. */
    @Internal
    public Privacy privacy() {
        return privacy;
    }

    /** Returns the most symbols, if there is a limit. */
    @Internal
    public OptionalInt symbols() {
        return symbols;
    }

    /** Returns the seed of the random starts. */
    @Internal
    public long seed() {
        return seed;
    }

    /** Returns the most steps of one local run, if there is a limit. */
    @Internal
    public OptionalLong maxIterations() {
        return maxIterations;
    }

    /** Returns the distance to the optimum to prove, in nats. */
    @Internal
    public double gap() {
        return gap;
    }

    /** Tells whether a proof by boxes is kept as it is. */
    @Internal
    public boolean keepsBoxes() {
        return boxProof;
    }

    /** Returns what replaces the work limit, if anything does. */
    @Internal
    public Optional<Duration> timeLimit() {
        return timeLimit;
    }

    /** Returns the most threads to use. */
    @Internal
    public int threads() {
        return threads;
    }

    /** Returns the choices for the ADMM. */
    @Internal
    public AdmmSettings admm() {
        return admm;
    }

    /** Returns what hears how the search is going. */
    @Internal
    public Progress progress() {
        return progress;
    }

    /** Returns what takes a line for each round of the exact method. */
    @Internal
    public Optional<Consumer<String>> log() {
        return log;
    }
}
