package org.ppib.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ppib.model.Goal;
import org.ppib.model.Independence;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.model.Privacy;

/** Tests all that a result claims against the data. Each comparison is written so that NaN fails it. */
@Internal
public final class ResultCheck {
    /** The promise for row sums and for |P(u|s) − P(u)|. */
    private static final double EXACT = 1e-12;

    /** The promise for a stated figure, and for the rate budget. */
    private static final double FIGURE = 1e-9;

    /** Per unit of β, what another machine's logarithm or another order of the rows can move an objective by. */
    private static final double DRIFT = 1e-13;

    private final List<CheckFinding> findings = new ArrayList<>();
    private final double rate;
    private final double utility;
    private final double leakage;
    private final double parityError;
    private final double beta;
    private OptionalDouble provedGap = OptionalDouble.empty();

    private ResultCheck(MechanismFigures measured, Goal goal) {
        rate = Math.max(0, measured.rate().value());
        utility = Math.max(0, measured.utility().value());
        leakage = Math.max(0, measured.leakage().value());
        parityError = measured.parityError();
        beta = goal instanceof Goal.TradeOff tradeOff ? tradeOff.beta() : 0;
    }

    /** Checks a mechanism that has one row for each input of the distribution. */
    public static ResultCheck of(JointDistribution joint, Mechanism mechanism, StatedResult claim) {
        MechanismFigures measured = new MechanismFigures(joint, new Marginals(joint), mechanism);
        ResultCheck check = new ResultCheck(measured, claim.goal());
        check.rows(mechanism);
        check.figures(claim, measured);
        check.constraints(claim, mechanism, joint.independence());
        check.relaxation(claim.privacy(), measured, joint.independence().isStratified());
        check.optimality(joint, mechanism, claim);
        return check;
    }

    private void rows(Mechanism mechanism) {
        double[] sums = Marginals.rowSums(mechanism.toArray());
        for (int x = 0; x < sums.length; x++) {
            if (Math.abs(sums[x] - 1) > EXACT) {
                report("rows", false, "channel[" + x + "] sums to " + sums[x] + ", not 1");
                return;
            }
        }
        report("rows", true, "every row is a distribution");
    }

    private void figures(StatedResult claim, MechanismFigures measured) {
        double[] released = measured.released;
        List<String> faults = new ArrayList<>();
        compare(faults, "rate", claim.rate(), rate, FIGURE);
        compare(faults, "utility", claim.utility(), utility, FIGURE);
        compare(faults, "leakage", claim.leakage(), leakage, FIGURE);
        if (claim.objective().isPresent()) {
            // The solver's utility is a plain sum, good to about 1e-12, and β multiplies that error.
            double tolerance = FIGURE + beta * EXACT;
            compare(faults, "objective", claim.objective().getAsDouble(), rate - beta * utility, tolerance);
        }
        otherFigures(faults, claim.others(), released.length);
        Double distance = claim.others().get("groupDistance");
        if (distance != null) {
            compare(faults, "groupDistance", distance, measured.groupDistance(), FIGURE);
        }
        if (claim.released().size() == released.length) {
            for (int u = 0; u < released.length; u++) {
                compare(faults, "P(u" + u + ")", claim.released().get(u), released[u], FIGURE);
            }
        } else if (!claim.released().isEmpty()) {
            faults.add("P(U) has " + claim.released().size() + " entries for " + released.length + " symbols");
        }
        if (faults.isEmpty()) {
            report("figures", true, "the stated figures are those of this channel on these data");
        } else {
            report("figures", false, "these are other data, or the file was changed: " + String.join("; ", faults));
        }
    }

    private void otherFigures(List<String> faults, Map<String, Double> stated, int symbols) {
        compare(faults, "symbols", stated.getOrDefault("symbols", (double) symbols), symbols, 0);
        compare(faults, "parityError", stated.getOrDefault("parityError", parityError), parityError, EXACT);
        compare(faults, "maxUtility", stated.getOrDefault("maxUtility", utility), utility, FIGURE);
        compare(faults, "criticalRate", stated.getOrDefault("criticalRate", rate), rate, FIGURE);
        double least = stated.getOrDefault("criticalRateLowerBound", rate);
        if (!(least <= rate + FIGURE)) {
            faults.add("criticalRateLowerBound is stated as " + least + ", above the upper bound " + rate);
        }
    }

    private static void compare(List<String> faults, String name, double stated, double found, double tolerance) {
        if (!(Math.abs(stated - found) <= tolerance)) {
            faults.add(name + " is stated as " + stated + ", but is " + found);
        }
    }

    private void constraints(StatedResult claim, Mechanism mechanism, Independence independence) {
        if (claim.privacy().isPerfect()) {
            boolean exact = parityError <= EXACT;
            String size = (independence.isStratified() ? "|P(u|s,c) - P(u|c)|" : "|P(u|s) - P(u)|") + " reaches "
                    + (float) parityError;
            report("privacy", exact, exact ? size + ", within 1e-12" : "the channel leaks: " + size + ", over 1e-12");
        }
        if (claim.goal() instanceof Goal.RateBudget budget) {
            boolean within = rate <= budget.rate() + FIGURE;
            report("budget", within, "the rate is " + (within ? "within" : "over") + " " + budget.rate() + " nats");
        }
        if (claim.symbolLimit().isPresent()) {
            int limit = claim.symbolLimit().getAsInt();
            report("symbols", mechanism.symbols() <= limit, mechanism.symbols() + " used, " + limit + " allowed");
        }
    }

    private void relaxation(Privacy privacy, MechanismFigures measured, boolean stratified) {
        privacy.leakageBudget().ifPresent(budget -> {
            boolean within = leakage <= budget + EXACT;
            String size = (stratified ? "I(S;U|C) is " : "I(S;U) is ") + (float) leakage + " nats, ";
            String verdict = within ? "within" : (float) (leakage - budget) + " over";
            report("leakage", within, size + verdict + " the budget of " + budget);
        });
        privacy.leastRatio().ifPresent(ratio -> {
            double error = measured.ratioError(ratio);
            String own = stratified ? "P(u|s,c)" : "P(u|s)";
            String share = ratio + " times another group's";
            boolean within = error <= EXACT;
            report(
                    "ratio",
                    within,
                    within
                            ? "every " + own + " is at least " + share + ", to 1e-12"
                            : "some " + own + " is " + (float) error + " under " + share);
        });
    }

    private void optimality(JointDistribution joint, Mechanism mechanism, StatedResult claim) {
        try {
            provedGap =
                    CertificateChecker.provedGap(joint, mechanism, claim.goal(), claim.privacy(), claim.certificate());
            if (claim.certificate() != null) {
                report("certificate", true, "its tree covers every distribution of the target");
            }
        } catch (InvalidInputException refusal) {
            report("certificate", false, String.valueOf(refusal.getMessage()));
        }
        claim.gap().ifPresent(gap -> proves("gap", "the stated gap of ", gap));
        claim.optimalWithin().ifPresent(gap -> proves("status", "optimality within ", gap));
    }

    private void proves(String id, String subject, double stated) {
        String claim = subject + (float) stated + " nats is ";
        if (provedGap.isEmpty()) {
            report(id, false, claim + "not proved: there is no valid certificate");
        } else if (provedGap.getAsDouble() <= stated + EXACT + beta * DRIFT) {
            report(id, true, claim + "proved");
        } else {
            report(id, false, claim + "not proved: the proof gives only " + (float) provedGap.getAsDouble());
        }
    }

    private void report(String id, boolean passed, String detail) {
        findings.add(new CheckFinding(id, passed, detail));
    }

    /** Returns the outcome of each test that applies to the claim. */
    public List<CheckFinding> findings() {
        return List.copyOf(findings);
    }

    /** Returns I(X;U), recomputed. */
    public double rate() {
        return rate;
    }

    /** Returns I(U;Y), recomputed. */
    public double utility() {
        return utility;
    }

    /** Returns the leakage, recomputed. */
    public double leakage() {
        return leakage;
    }

    /** Returns the largest |P(u|s) − P(u)| in any stratum. */
    public double parityError() {
        return parityError;
    }

    /** Returns the gap that was proved here, whatever the result states. */
    public OptionalDouble provedGap() {
        return provedGap;
    }
}
