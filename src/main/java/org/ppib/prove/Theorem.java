package org.ppib.prove;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.ppib.model.Goal;

/**
 * The numbers of a theorem. Coq confirms 0 ≤ utility ≤ rate ≤ mostRate, utility ≤ mostUtility and rate − β′·utility ≥
 * leastObjective for every channel, and the figures of one. The ends for each goal follow from these exactly.
 */
final class Theorem {
    private static final int PLACES = 10;

    final CountTable table;
    final Goal goal;
    final BoxProof boxes;
    final ExactChannel channel;
    final BigDecimal beta;
    final BigDecimal leastObjective;
    final BigDecimal mostRate;
    final BigDecimal mostUtility;
    final BigDecimal itsRate;
    final BigDecimal itsUtility;
    final BigDecimal lower;
    final BigDecimal upper;

    Theorem(CountTable table, Goal goal, BoxProof boxes, ExactChannel channel) {
        this.table = table;
        this.goal = goal;
        this.boxes = boxes;
        this.channel = channel;
        beta = BigDecimal.valueOf(boxes.certificate.beta());
        leastObjective = BigDecimal.valueOf(boxes.bound);
        mostRate = BigDecimal.valueOf(table.mostRate());
        mostUtility = BigDecimal.valueOf(Rounding.information(table.targetInput).high());
        itsRate = BigDecimal.valueOf(channel.rate().high());
        itsUtility = BigDecimal.valueOf(channel.utility().low());
        BigDecimal low;
        BigDecimal high;
        if (goal instanceof Goal.TradeOff tradeOff) {
            BigDecimal own = BigDecimal.valueOf(tradeOff.beta());
            BigDecimal excess = own.subtract(BigDecimal.ONE).max(BigDecimal.ZERO);
            low = excess.multiply(mostUtility).negate();
            if (excess.signum() > 0 && beta.compareTo(own) >= 0) {
                // The objective is a mixture of those at β′ and at 1.
                low = low.max(leastObjective
                        .multiply(excess)
                        .divide(beta.subtract(BigDecimal.ONE), PLACES, RoundingMode.FLOOR));
            }
            high = itsRate.subtract(own.multiply(itsUtility));
        } else {
            BigDecimal rate =
                    goal instanceof Goal.RateBudget budget ? mostRate.min(BigDecimal.valueOf(budget.rate())) : mostRate;
            low = itsUtility;
            high = rate.min(mostUtility).min(rate.subtract(leastObjective).divide(beta, PLACES, RoundingMode.CEILING));
        }
        lower = low.setScale(PLACES, RoundingMode.FLOOR);
        upper = high.setScale(PLACES, RoundingMode.CEILING);
    }
}
