package org.ppib.certificate;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.model.Privacy;

/**
 * What a result says about its mechanism. {@link ResultCheck} tests each part.
 *
 * @param symbolLimit the most symbols that were allowed
 * @param released P(U), or an empty list if it is not stated
 * @param optimalWithin the requested gap, if the status says that it was proved
 * @param others further figures by their keys in a mechanism file, such as {@code parityError}
 */
@Internal
public record StatedResult(
        Goal goal,
        Privacy privacy,
        OptionalInt symbolLimit,
        List<Double> released,
        double rate,
        double utility,
        double leakage,
        OptionalDouble objective,
        OptionalDouble gap,
        OptionalDouble optimalWithin,
        @Nullable Certificate certificate,
        Map<String, Double> others) {}
