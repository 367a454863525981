package org.ppib.audit;

import java.util.Locale;
import java.util.stream.Stream;

/** How large a fault the allowed errors could hide. One step that is held to rounding level leaves none to speak of. */
final class HiddenFaults {
    private double least = Double.POSITIVE_INFINITY;
    private double most;
    private double proximalShare = Double.POSITIVE_INFINITY;

    /** Takes E_k, and the size of the proximal term's gradient at that step. */
    void observe(double allowed, double proximal) {
        least = Math.min(least, allowed);
        most = Math.max(most, allowed);
        proximalShare = Math.min(proximalShare, allowed / proximal);
    }

    Stream<String> sentence() {
        if (least == 0 || most == 0) {
            return Stream.empty();
        }
        String size = least == most ? brief(most) : brief(most) + " at worst and " + brief(least) + " at best";
        String gamma = proximalShare < 1 ? "a relative error of " + brief(proximalShare) : "an error of 100%";
        return Stream.of(
                "the errors allowed could hide a fault of " + size + " in a gradient, such as " + gamma + " in gamma");
    }

    private static String brief(double number) {
        return String.format(Locale.ROOT, "%.1e", number);
    }
}
