package org.ppib.report;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ppib.io.Dataset;
import org.ppib.io.JsonWriter;
import org.ppib.io.Messages;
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
    private final PrivacyRanks ranks;
    private final double thinShare;
    private final double singletonShare;
    private final double rarestSecret;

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
        secretInformation = Information.mutualInformation(joint.secretInput());
        ranks = PrivacyRanks.of(joint);
        double records = data.sampleSize().orElse(Double.NaN);
        thinShare = shareSeenFewerTimes(THIN, inputs, records);
        singletonShare = shareSeenFewerTimes(2, inputs, records);
        rarestSecret = Math.rint(records * Arrays.stream(secrets).min().orElseThrow());
    }

    private static double shareSeenFewerTimes(int times, double[] inputs, double records) {
        double count = 0;
        for (double probability : inputs) {
            double seen = Math.rint(probability * records);
            count += seen < times ? seen : 0;
        }
        return count / records;
    }

    /** Returns why a mechanism fitted here may not hold on other records, if there is a reason. */
    public Optional<String> thinCells() {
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
                    100 * singletonShare));
        }
        if (rarestSecret < SMALL_GROUP) {
            return Optional.of("cells are too thinly filled to generalise: the rarest value of the secret has "
                    + Messages.count((long) rarestSecret, "record")
                    + ", so new ones like it are protected only roughly");
        }
        return Optional.empty();
    }

    /** Prints the figures for a reader. */
    public void print(PrintWriter out, boolean bits) {
        out.println(data.summary());
        data.table()
                .ifPresent(table -> table.bins()
                        .forEach((column, bins) -> out.println(Messages.printable(column) + " is cut at " + bins)));
        out.println();
        List<String> names = List.of("H(S)", "H(X)", "H(Y)");
        for (int i = 0; i < names.size(); i++) {
            out.println(Amounts.row(names.get(i), Amounts.information(entropies[i], bits), ""));
        }
        out.println(Amounts.row(
                "I(X;Y)", Amounts.information(targetInformation, bits), "the most utility, without privacy"));
        out.println(Amounts.row("I(X;S)", Amounts.information(secretInformation, bits), "what releasing X would leak"));
        out.println();
        out.println(
                ranks.privateUtilityExists()
                        ? "Private utility exists: stacking P(Y|X) under P(S|X) raises the rank from " + ranks.secret()
                                + " to " + ranks.stacked() + ".\nsolve --max-utility says how much."
                        : "No private utility: stacking P(Y|X) under P(S|X) leaves the rank at " + ranks.secret()
                                + ",\nso whatever hides S says nothing about Y. More columns in X may help.");
    }

    /** Writes the figures as one object, in nats. */
    public void write(JsonWriter json) {
        JointDistribution joint = data.joint();
        json.beginObject().key("sizes").beginObject();
        json.put("s", joint.secrets()).put("x", joint.inputs()).put("y", joint.targets());
        json.endObject().key("entropy").beginObject();
        json.put("s", entropies[0]).put("x", entropies[1]).put("y", entropies[2]);
        json.endObject().key("information").beginObject();
        json.put("xy", targetInformation).put("xs", secretInformation);
        json.endObject().put("privateUtility", ranks.privateUtilityExists());
        json.put("secretRank", ranks.secret()).put("stackedRank", ranks.stacked());
        json.put("thin", thinCells().isPresent());
        json.putOrNull("thinShare", thinShare).putOrNull("expectedUnseenShare", singletonShare);
        data.table().ifPresent(table -> table.write(json.key("table")));
        data.withWarnings(thinCells().stream().toList()).writeCounts(json);
        json.endObject();
    }
}
