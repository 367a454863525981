package org.ppib.io;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.text.JsonWriter;
import org.ppib.model.Internal;
import org.ppib.model.Privacy;

/** What a leakage budget or a least ratio promises, in the same words and keys wherever it is stated. */
@Internal
public final class Promise {
    private Promise() {}

    /** Returns the limit in a few words, such as "leakage at most 0.01 nats". */
    public static String brief(Privacy privacy) {
        return privacy.leakageBudget().isPresent()
                ? "leakage at most " + limit(privacy) + " nats"
                : "ratio at least " + limit(privacy);
    }

    /** Returns the sentence that states the limit. */
    public static String of(Privacy privacy, SecretColumns columns) {
        String limit = privacy.leakageBudget().isPresent()
                ? columns.leakage("U") + " is at most " + limit(privacy) + " nats"
                : "each group gets each value of U at least " + limit(privacy) + " times as often as any other";
        return "U may reveal some of the secret: on the fitted data, " + limit
                + (columns.isPlain() ? "" : ", for " + columns.words()) + ".";
    }

    /** Returns the sentence that says what the fitted data's group distance means. It is rounded up. */
    public static String ofDistance(double groupDistance) {
        BigDecimal points = BigDecimal.valueOf(groupDistance).movePointRight(2).setScale(2, RoundingMode.CEILING);
        return "There, no classifier built on U alone has a parity gap above " + points
                + " percentage points (the group distance).";
    }

    /** Adds {@code leakageBudget} or {@code leastRatio}, if privacy is relaxed. */
    public static JsonWriter write(JsonWriter json, Privacy privacy) {
        privacy.leakageBudget().ifPresent(budget -> json.put("leakageBudget", budget));
        privacy.leastRatio().ifPresent(ratio -> json.put("leastRatio", ratio));
        return json;
    }

    private static String limit(Privacy privacy) {
        BigDecimal limit = BigDecimal.valueOf(privacy.limit()).stripTrailingZeros();
        return Math.abs(limit.scale()) > 18 ? Double.toString(privacy.limit()) : limit.toPlainString();
    }
}
