package org.ppib.io;

import org.ppib.io.text.JsonReader;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.Goal;

/** The {@code goal} of a mechanism file. */
final class GoalJson {
    private GoalJson() {}

    static void write(JsonWriter json, Goal goal) {
        json.beginObject();
        if (goal instanceof Goal.TradeOff tradeOff) {
            json.put("kind", "beta").put("beta", tradeOff.beta());
        } else if (goal instanceof Goal.RateBudget budget) {
            json.put("kind", "rate").put("rate", budget.rate());
        } else {
            json.put("kind", "max-utility");
        }
        json.endObject();
    }

    static Goal read(JsonReader json) {
        String kind = "";
        double beta = -1;
        double rate = -1;
        json.beginObject();
        while (json.hasNext()) {
            switch (json.key()) {
                case "kind" -> kind = json.string();
                case "beta" -> beta = json.number();
                case "rate" -> rate = json.number();
                default -> json.skip();
            }
        }
        json.endObject();
        return switch (kind) {
            case "beta" -> Goal.beta(given(json, kind, beta));
            case "rate" -> Goal.rate(given(json, kind, rate));
            case "max-utility" -> Goal.maxUtility();
            default -> throw json.error("its kind is " + Messages.quote(kind) + ", not beta, rate or max-utility");
        };
    }

    private static double given(JsonReader json, String key, double value) {
        if (value < 0) {
            throw json.error("it needs a \"" + key + "\" that is not negative");
        }
        return value;
    }
}
