package org.ppib.audit.diagnose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.ppib.audit.Claim;
import org.ppib.audit.RuleAudit;
import org.ppib.audit.UpdateResidual;
import org.ppib.audit.diagnose.Cause.Fitted;

/**
 * Tries each cause, then each with an inner solver that stops early, then that alone. The misfit of a
 * hypothesis is the norm of its residuals around the first violation, each in units of what the audit allowed.
 */
final class CauseSearch {
    /** A cause must divide the misfit by this. One that only brings it under a loose bound explains nothing. */
    private static final double GAIN = 10;

    /** The same beside an inner solver that stops early, whose residual is much like that of a larger γ. */
    private static final double GAIN_IF_INEXACT = 300;

    private static final double SLIGHT_CHANGE = 1e-6;

    /** Misfits that differ by less than this factor and this amount count as equal. */
    private static final double TIE_FACTOR = 2;

    private static final double TIE_AMOUNT = 0.1;

    /** The weight of the blocks' residuals in a fit, when they are not known to be small but the dual update's is. */
    private static final double INEXACT_WEIGHT = 1e-9;

    private static final int MOST_EXPLANATIONS = 3;

    private record Attempt(List<Fitted> causes, double misfit) {}

    private final Hypothesis header;
    private final Map<Claim, Double> units = new EnumMap<>(Claim.class);
    private final List<CauseSearch> others;
    /** The misfit of residuals that are all at their bound. */
    private final double allowed;

    private final boolean dualViolated;

    CauseSearch(Hypothesis header) {
        this(header, List.of());
    }

    /** A cause is stated only if it also fits the other faulty runs of the same program. */
    CauseSearch(Hypothesis header, List<Hypothesis> otherRuns) {
        others = otherRuns.stream().map(CauseSearch::new).toList();
        this.header = header;
        List<UpdateResidual> around =
                header.auditAroundViolation().orElseThrow().residuals();
        allowed = Math.sqrt(around.size());
        around.forEach(residual -> units.merge(residual.claim(), residual.bound(), Math::max));
        dualViolated = !header.meetsDualUpdate();
    }

    List<Diagnosis> diagnoses() {
        if (!isTelling()) {
            return List.of();
        }
        List<Cause> causes = Causes.of(header);
        double misfit = misfit(List.of());
        List<Diagnosis> found = confirmed(causes.stream()
                .map(cause -> fit(cause, false))
                .filter(attempt -> attempt.causes.get(0).cause().excuses() || GAIN * attempt.misfit <= misfit));
        return found.isEmpty() ? inexact(causes, misfit) : found;
    }

    private boolean isTelling() {
        return header.excerpt.isFinite() && !header.excerpt.staysOnVertices();
    }

    private boolean fitsTheOthers(Attempt attempt) {
        return others.stream()
                .allMatch(other -> other.admits(attempt.causes.get(0).cause()));
    }

    /** Returns whether a cause that was found in another run, fitted anew, also accounts for this one's misses. */
    private boolean admits(Cause foreign) {
        return !isTelling()
                || Causes.of(header).stream()
                        .filter(cause -> cause.key().equals(foreign.key()))
                        .map(cause -> fit(cause, false))
                        .anyMatch(attempt -> header.under(attempt.causes).holds()
                                || attempt.misfit <= Math.max(allowed, misfit(List.of()) / GAIN_IF_INEXACT));
    }

    private List<Diagnosis> confirmed(Stream<Attempt> attempts) {
        List<Attempt> holding = attempts.filter(attempt ->
                        header.under(attempt.causes).holds() && isDetermined(attempt) && fitsTheOthers(attempt))
                .toList();
        List<Diagnosis> diagnoses = new ArrayList<>();
        Set<List<String>> groups = new HashSet<>();
        for (Attempt attempt : best(holding)) {
            if (groups.size() < MOST_EXPLANATIONS
                    && groups.add(
                            attempt.causes.stream().map(c -> c.cause().group()).toList())) {
                List<Fitted> rounded = rounded(attempt, true);
                rounded.forEach(cause -> diagnoses.add(cause.diagnosis(groups.size())));
            }
        }
        return diagnoses;
    }

    /**
     * Entries on the floor give only inequalities, which a whole range of values may meet. Such a fit shows nothing, so
     * each value must fail when it is moved either way by half of its change.
     */
    private boolean isDetermined(Attempt attempt) {
        double[] values = unknowns(attempt.causes);
        // An unknown can meet any one equation, and an equation shows in at least two entries of its column.
        long missed = Arrays.stream(residuals(List.of(), 1))
                .filter(entry -> Math.abs(entry) > TIE_AMOUNT)
                .count();
        if (values.length > 0 && missed < 2L * (values.length + 1)) {
            return false;
        }
        double[] guess =
                unknowns(guessed(attempt.causes.stream().map(Fitted::cause).toList()));
        double change = norm(IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] - guess[i])
                .toArray());
        // A miss of a few allowances that a change in the seventh digit absorbs is an inner solver's.
        if (change < SLIGHT_CHANGE * norm(guess) && misfit(List.of()) < GAIN_IF_INEXACT) {
            return false;
        }
        for (int i = 0; i < values.length; i++) {
            for (double shift : new double[] {-change / 2, change / 2}) {
                double[] moved = values.clone();
                moved[i] += shift;
                if (header.under(with(attempt.causes, moved)).holds()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Drops the attempts that fit clearly worse than another. */
    private static List<Attempt> best(List<Attempt> attempts) {
        double least = attempts.stream().mapToDouble(Attempt::misfit).min().orElse(0);
        return attempts.stream().filter(attempt -> ties(attempt.misfit, least)).toList();
    }

    private static boolean ties(double misfit, double least) {
        return misfit <= TIE_FACTOR * least + TIE_AMOUNT;
    }

    private List<Diagnosis> inexact(List<Cause> causes, double misfit) {
        // Where both blocks are right as they stand, a cause that needs them to stop early is not.
        if (header.auditAll().residuals().stream().noneMatch(r -> r.claim() != Claim.DUAL_UPDATE && r.misses())) {
            return List.of();
        }
        if (DampedStep.explains(header)) {
            return List.of();
        }
        // The dual update has no inner solver, so a cause that mends it has earned its place.
        List<Attempt> gaining = causes.stream()
                .map(cause -> fit(cause, true))
                .filter(attempt -> dualViolated || GAIN_IF_INEXACT * attempt.misfit <= misfit)
                .toList();
        if (gaining.isEmpty()) {
            List<Hypothesis> runs = Stream.concat(
                            Stream.of(header), others.stream().map(other -> other.header))
                    .toList();
            return runs.stream().allMatch(InexactFit::isPossible) && !InexactFit.isDamped(runs)
                    ? withSchedule(List.of())
                    : List.of();
        }
        return best(gaining.stream()
                        .filter(attempt -> InexactFit.of(header, attempt.causes).isPresent() && fitsTheOthers(attempt))
                        .toList())
                .stream()
                .findFirst()
                .map(attempt -> withSchedule(rounded(attempt, false)))
                .orElse(List.of());
    }

    private List<Diagnosis> withSchedule(List<Fitted> causes) {
        return InexactFit.of(header, causes).stream()
                .flatMap(schedule -> Stream.concat(causes.stream(), Stream.of(schedule)))
                .map(cause -> cause.diagnosis(1))
                .toList();
    }

    private Attempt fit(Cause cause, boolean inexact) {
        List<Fitted> guessed = guessed(List.of(cause));
        double[] guess = unknowns(guessed);
        boolean loose = inexact || !header.under(guessed).errors.equals(header.errors);
        List<Fitted> fitted = guess.length == 0
                ? guessed
                : with(
                        guessed,
                        LeastSquares.fit(
                                values -> residuals(with(guessed, values), loose ? INEXACT_WEIGHT : 1), guess));
        return new Attempt(fitted, misfit(fitted));
    }

    private static List<Fitted> guessed(List<Cause> causes) {
        return causes.stream().map(cause -> new Fitted(cause, cause.guess())).toList();
    }

    private static double[] unknowns(List<Fitted> causes) {
        return causes.stream()
                .filter(fitted -> !fitted.cause().excuses())
                .flatMap(fitted -> fitted.values().stream())
                .mapToDouble(value -> value)
                .toArray();
    }

    private static List<Fitted> with(List<Fitted> causes, double[] unknowns) {
        var next = Arrays.stream(unknowns).iterator();
        return causes.stream()
                .map(fitted -> fitted.cause().excuses()
                        ? fitted
                        : new Fitted(
                                fitted.cause(),
                                fitted.values().stream()
                                        .map(old -> next.nextDouble())
                                        .toList()))
                .toList();
    }

    /** Returns the values with the fewest digits that fit as well. */
    private List<Fitted> rounded(Attempt attempt, boolean exact) {
        double[] values = unknowns(attempt.causes);
        for (int i = 0; i < values.length; i++) {
            for (int digits = 0; digits < 15; digits++) {
                double[] shorter = values.clone();
                shorter[i] = digits == 0 ? 0 : new BigDecimal(values[i], new MathContext(digits)).doubleValue();
                List<Fitted> causes = with(attempt.causes, shorter);
                if (ties(misfit(causes), attempt.misfit)
                        && (exact
                                ? header.under(causes).holds()
                                : InexactFit.of(header, causes).isPresent())) {
                    values = shorter;
                    break;
                }
            }
        }
        return with(attempt.causes, values);
    }

    private double misfit(List<Fitted> causes) {
        double[] residuals = residuals(causes, 1);
        double norm = norm(residuals);
        return residuals.length > 0 && Double.isFinite(norm) ? norm : Double.POSITIVE_INFINITY;
    }

    private static double norm(double[] entries) {
        return MathArrays.safeNorm(entries);
    }

    private double[] residuals(List<Fitted> causes, double blockWeight) {
        return MathArrays.concatenate(
                header.under(causes).auditAroundViolation().map(RuleAudit::residuals).orElse(List.of()).stream()
                        .map(residual -> MathArrays.scale(
                                (residual.claim() == Claim.DUAL_UPDATE ? 1 : blockWeight)
                                        / Objects.requireNonNull(units.get(residual.claim())),
                                residual.entries().get()))
                        .toArray(double[][]::new));
    }
}
