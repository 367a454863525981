package org.ppib.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ppib.io.Dataset;
import org.ppib.io.text.Messages;
import org.ppib.model.Independence;
import org.ppib.model.Information;
import org.ppib.model.Internal;
import org.ppib.model.JointDistribution;

/** What is worth knowing about a distribution before solving it. */
@Internal
public final class Inspection {
    /** The usual rule for contingency tables: a count below five says little about its probability. */
    private static final int THIN = 5;

    private static final double THIN_SHARE = 0.05;

    /** Below this, P(u|s) has a standard error of up to a tenth. */
    private static final int SMALL_GROUP = 25;

    private final Dataset data;
    private final double[] entropies;
    private final double targetInformation;
    private final double secretInformation;
    private final PrivateUtilityRanks ranks;
    private final double thinShare;
    private final double singletonShare;

    /** Measures a data set. */
    public Inspection(Dataset data) {
        this.data = data;
        JointDistribution joint = data.joint();
        double[] inputs = joint.inputMarginal();
        double[] secrets = joint.secretMarginal();
        entropies = new double[] {
            Information.entropy(secrets), Information.entropy(inputs), Information.entropy(joint.targetMarginal())
        };
        targetInformation = Information.mutualInformation(joint.targetInput());
        secretInformation = joint.independence().leakage(joint.secretInput());
        ranks = PrivateUtilityRanks.of(joint);
        thinShare = shareSeenFewerTimes(THIN, data);
        singletonShare = shareSeenFewerTimes(2, data);
    }

    private static double shareSeenFewerTimes(int times, Dataset data) {
        double records = data.sampleSize().orElse(Double.NaN);
        boolean survey =
                data.table().filter(table -> table.spec().hasEffectiveSize()).isPresent();
        double count = 0;
        for (double probability : data.joint().inputMarginal()) {
            double seen = Math.rint(probability * records);
            count += seen < times ? (survey ? probability * records : seen) : 0;
        }
        return count / records;
    }

    /** Returns why a mechanism fitted here may not hold on other records, if there is a reason. */
    public Optional<String> thinCells() {
        return thinCells(data);
    }

    /** The same without the ranks, which cost far more. */
    public static Optional<String> thinCells(Dataset data) {
        double thinShare = shareSeenFewerTimes(THIN, data);
        double rarestSecret = Math.rint(data.sampleSize().orElse(Double.NaN) * rarestGroup(data));
        if (thinShare > THIN_SHARE) {
            // The Good-Turing estimate: new values are about as likely as those that were seen once.
            return Optional.of(String.format(
                    Locale.ROOT,
                    "cells are too thinly filled to generalise: %.1f%% of the records have a value of X that occurs"
                            + " fewer than %d times, and about %.1f%% of new records will have an unseen one. A"
                            + " mechanism will leak more and be less useful on new data: use fewer columns or wider"
                            + " bins, and measure it on held-out records with evaluate",
                    100 * thinShare,
                    THIN,
                    100 * shareSeenFewerTimes(2, data)));
        }
        if (rarestSecret < SMALL_GROUP) {
            return Optional.of("cells are too thinly filled to generalise: the rarest value of the secret "
                    + (data.secretColumns().given().isEmpty() ? "" : "within a stratum ") + "has "
                    + Messages.count((long) rarestSecret, "record")
                    + ", so new ones like it are protected only roughly");
        }
        return Optional.empty();
    }

    /** Returns the probability of the rarest group that is compared with another, or 1. */
    private static double rarestGroup(Dataset data) {
        Independence independence = data.joint().independence();
        double[][] secretInput = data.joint().secretInput();
        return IntStream.range(0, independence.secrets())
                .mapToObj(secret -> independence.split(secret, secretInput))
                .flatMap(Arrays::stream)
                .filter(table -> table.length > 1)
                .flatMapToDouble(table -> Arrays.stream(Information.rowSums(table)))
                .min()
                .orElse(1);
    }

    /** Returns the data that were measured. */
    public Dataset data() {
        return data;
    }

    /** Returns H(S), H(X) and H(Y). */
    public double[] entropies() {
        return entropies.clone();
    }

    /** Returns I(X;Y). */
    public double targetInformation() {
        return targetInformation;
    }

    /** Returns the leakage of X itself: I(X;S) for the paper's independence. */
    public double secretInformation() {
        return secretInformation;
    }

    /** Returns the ranks that say whether any private utility exists. */
    public PrivateUtilityRanks ranks() {
        return ranks;
    }

    /** Returns the share of the records whose x is too rare to generalise from. */
    public double thinShare() {
        return thinShare;
    }

    /** Returns the share of the records whose x occurs once. */
    public double singletonShare() {
        return singletonShare;
    }
}
