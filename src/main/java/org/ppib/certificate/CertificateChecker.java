package org.ppib.certificate;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ppib.model.Goal;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;

/**
 * Works out what a certificate proves, from the data alone. It trusts no number in the certificate, shares no
 * arithmetic with the solvers, and allows for its own rounding. docs/certificate.md has the derivation.
 */
public final class CertificateChecker {
    private CertificateChecker() {}

    /**
     * Returns a number that I(X;U) − β·I(U;Y) is not below for any private mechanism, with any number of symbols.
     *
     * @throws InvalidInputException if the certificate is malformed, or its sizes are not those of the distribution
     */
    public static double lowerBound(JointDistribution joint, Certificate certificate) {
        return lowerBound(joint, Privacy.PERFECT, certificate);
    }

    /** The same, over the mechanisms that meet this requirement. */
    @Internal
    public static double lowerBound(JointDistribution joint, Privacy privacy, Certificate certificate) {
        privacy.requireSuits(joint.independence());
        return LowerBound.of(new Marginals(joint), certificate, privacy);
    }

    /**
     * Returns the most by which any mechanism that meets the constraints can beat this one: in the objective for a β,
     * otherwise in utility. It does not test whether this mechanism meets them.
     *
     * <p>The bounds that data processing gives are used where they are better than the certificate's.
     *
     * @param privacy whether the mechanisms compared with must be private
     * @return a finite gap that is not negative; or nothing, for a β above 1 without a certificate
     * @throws InvalidInputException if the certificate is malformed, or is not for this goal and these sizes
     */
    public static OptionalDouble provedGap(
            JointDistribution joint,
            Mechanism mechanism,
            Goal goal,
            boolean privacy,
            @Nullable Certificate certificate) {
        return provedGap(joint, mechanism, goal, Privacy.of(privacy), certificate);
    }

    /** The same, among the mechanisms that meet this requirement. */
    @Internal
    public static OptionalDouble provedGap(
            JointDistribution joint,
            Mechanism mechanism,
            Goal goal,
            Privacy privacy,
            @Nullable Certificate certificate) {
        privacy.requireSuits(joint.independence());
        Marginals data = new Marginals(joint);
        MechanismFigures measured = new MechanismFigures(joint, data, mechanism);
        return switch (goal.kind()) {
            case TRADE_OFF -> {
                double beta = goal.parameter();
                double objective =
                        measured.rate().plus(-beta, measured.utility()).high();
                yield certificate == null && beta > 1
                        ? OptionalDouble.empty()
                        : gap(objective, leastObjective(data, beta, privacy, certificate));
            }
            case RATE_BUDGET, MAX_UTILITY ->
                gap(
                        mostUtility(data, goal.parameter(), privacy, certificate),
                        measured.utility().low());
        };
    }

    private static double leastObjective(
            Marginals data, double beta, Privacy privacy, @Nullable Certificate certificate) {
        // Utility is at most the rate, and at most I(X;Y).
        double free = Math.min(0, 1 - beta) * data.mostUtility().high();
        if (certificate == null) {
            return free;
        }
        if (certificate.hasBoxes() && beta > 1 && certificate.beta() > beta) {
            // The objective is a mixture of those at the certificate's β and at 1, where it is not negative.
            double share = (beta - 1) / (certificate.beta() - 1);
            double bound = share * LowerBound.of(data, certificate, privacy);
            return Math.max(free, bound - 8 * Math.ulp(bound));
        }
        if (certificate.beta() != beta) {
            throw LowerBound.refusal("is for beta " + certificate.beta() + ", not " + beta);
        }
        return Math.max(free, LowerBound.of(data, certificate, privacy));
    }

    private static double mostUtility(
            Marginals data, double budget, Privacy privacy, @Nullable Certificate certificate) {
        double rate = Math.min(budget, data.mostRate(privacy));
        double free = Math.min(rate, data.mostUtility().high());
        if (certificate == null) {
            return free;
        }
        if (certificate.beta() == 0) {
            throw LowerBound.refusal("is for beta 0, which says nothing about utility");
        }
        double excess = Math.nextUp(rate - LowerBound.of(data, certificate, privacy));
        return Math.min(free, Math.nextUp(excess / certificate.beta()));
    }

    private static OptionalDouble gap(double above, double below) {
        return OptionalDouble.of(Math.max(0, Math.nextUp(above - below)));
    }
}
