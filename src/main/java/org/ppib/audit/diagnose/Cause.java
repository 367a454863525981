package org.ppib.audit.diagnose;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a run may differ from Algorithm 1 under its header.
 *
 * @param group causes of one group exclude each other, and only the first that fits is stated
 * @param guess where the fit of its unknowns starts; empty if it has none
 * @param excuses whether it is read off the run rather than fitted, and so need not make the residuals smaller
 * @param change applies it, given the unknowns
 * @param message words it, given the unknowns
 */
record Cause(
        String id,
        @Nullable String name,
        String group,
        List<Double> guess,
        boolean excuses,
        BiConsumer<Hypothesis, List<Double>> change,
        Function<List<Double>, String> message) {

    /** A cause with values for its unknowns. */
    record Fitted(Cause cause, List<Double> values) {
        Diagnosis diagnosis(int explanation) {
            return new Diagnosis(
                    cause.id,
                    cause.message.apply(values),
                    Optional.ofNullable(cause.name),
                    values.size() == 1 ? OptionalDouble.of(values.get(0)) : OptionalDouble.empty(),
                    explanation);
        }
    }

    /** Returns what tells it from the other causes, in any run. */
    List<Object> key() {
        return List.of(
                id, group, String.valueOf(name), guess.isEmpty() && !excuses ? message.apply(guess) : guess.size() > 1);
    }

    /** Returns one with no unknown. */
    static Cause of(String id, String group, String message, Consumer<Hypothesis> change) {
        return new Cause(id, null, group, List.of(), false, (tried, none) -> change.accept(tried), none -> message);
    }

    /** Returns one with one unknown, which is in a group of its own. */
    static Cause of(
            String id,
            String name,
            double guess,
            Function<Double, String> message,
            BiConsumer<Hypothesis, Double> change) {
        return new Cause(
                id,
                name,
                name,
                List.of(guess),
                false,
                (tried, values) -> change.accept(tried, values.get(0)),
                values -> message.apply(values.get(0)));
    }

    /** Returns a copy that excuses. Its unknowns keep their guesses. */
    Cause excusing(@Nullable String newName) {
        return new Cause(id, newName, group, guess, true, change, message);
    }
}
