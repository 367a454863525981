package org.ppib.report;

import java.io.PrintWriter;
import java.util.List;
import org.ppib.data.Inspection;
import org.ppib.data.PrivateUtilityRanks;
import org.ppib.io.Dataset;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.table.TableSpecJson;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.JointDistribution;

/** What {@code ppib inspect} found, as text or as JSON. */
public final class InspectionText {
    private final Inspection inspection;
    private final Dataset data;
    private final double[] entropies;
    private final PrivateUtilityRanks ranks;

    /** Shows an inspection. */
    public InspectionText(Inspection inspection) {
        this.inspection = inspection;
        data = inspection.data();
        entropies = inspection.entropies();
        ranks = inspection.ranks();
    }

    /** Prints the figures for a reader. */
    public void print(PrintWriter out, Units units) {
        out.println(data.summary());
        data.table()
                .ifPresent(table -> table.bins()
                        .forEach((column, bins) -> out.println(Messages.printable(column) + " is cut at " + bins)));
        out.println();
        SecretColumns secrets = data.secretColumns();
        List<String> names = List.of(secrets.given().isEmpty() ? "H(S)" : "H(S,C)", "H(X)", "H(Y)");
        for (int i = 0; i < names.size(); i++) {
            out.println(Units.row(names.get(i), units.brief(entropies[i]), ""));
        }
        out.println(
                Units.row("I(X;Y)", units.brief(inspection.targetInformation()), "the most utility, without privacy"));
        out.println(Units.row(
                secrets.given().isEmpty() ? "I(X;S)" : "I(X;S|C)",
                units.brief(inspection.secretInformation()),
                "what releasing X would leak" + (secrets.count() > 1 ? " of one secret, at most" : "")));
        String rows = secrets.isPlain() ? "P(S|X)" : "the constraints";
        out.println();
        out.println(
                ranks.privateUtilityExists()
                        ? "Private utility exists: stacking P(Y|X) under " + rows + " raises the rank from "
                                + ranks.secret() + " to " + ranks.stacked()
                                + ".\nSolving with --max-utility says how much."
                        : "No private utility: stacking P(Y|X) under " + rows + " leaves the rank at " + ranks.secret()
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
        json.put("xy", inspection.targetInformation()).put("xs", inspection.secretInformation());
        json.endObject().put("privateUtility", ranks.privateUtilityExists());
        json.put("secretRank", ranks.secret()).put("stackedRank", ranks.stacked());
        json.put("thin", inspection.thinCells().isPresent());
        json.putOrNull("thinShare", inspection.thinShare())
                .putOrNull("expectedUnseenShare", inspection.singletonShare());
        data.table().ifPresent(table -> TableSpecJson.write(table.spec(), json.key("table")));
        data.withWarnings(inspection.thinCells().stream().toList()).writeCounts(json);
        json.endObject();
    }
}
