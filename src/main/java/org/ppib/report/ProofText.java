package org.ppib.report;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.StatedResult;
import org.ppib.io.Dataset;
import org.ppib.io.text.JsonWriter;
import org.ppib.prove.CoqProof;

/**
 * What {@code ppib prove} wrote, as text or as JSON.
 *
 * @param claim what the mechanism file states
 * @param checked whether Coq ran and accepted the proof
 * @param refusal what Coq said, if it ran and did not
 */
public record ProofText(
        CoqProof proof,
        Dataset data,
        StatedResult claim,
        Path folder,
        boolean checked,
        @Nullable String refusal) {
    private static final List<String> VARIABLES = List.of("S", "X", "Y");
    private static final int SHOWN = 10;

    /** Prints the verdict, the theorem, and the table to compare with the user's own. */
    public void print(PrintWriter out, boolean bits) {
        Units units = new Units(bits);
        String verdict = checked ? "Proved" : refusal == null ? "Written, not yet checked" : "NOT proved";
        out.println(verdict + ": the " + (claim.goal().isTradeOff() ? "least objective" : "most utility")
                + " is between " + units.fixed(proof.lower()) + " and " + units.fixed(proof.upper()) + ".");
        out.println();
        out.println("The theorem in " + folder.resolve("Result.v") + ", for a channel z with any number m of symbols:");
        out.println(proof.statement());
        out.println();
        out.println("Gap        " + units.rough(proof.upper() - proof.lower()));
        out.println("Channel    the exact one is within " + Units.roundedUp(proof.channelDistance())
                + " of the file's in every P(u|x)");
        out.println("Data       " + data.summary(claim.privacy().isRelaxed()));
        List<List<BigInteger>> margins = proof.margins();
        out.println("Table      "
                + margins.stream().map(margin -> "" + margin.size()).collect(Collectors.joining(" by ")) + " counts, "
                + brief(total()) + " in all. Coq cannot see your file, so compare these margins with it:");
        for (int i = 0; i < margins.size(); i++) {
            List<BigInteger> margin = margins.get(i);
            out.println("  " + VARIABLES.get(i) + "        "
                    + margin.stream().limit(SHOWN).map(ProofText::brief).collect(Collectors.joining(" "))
                    + (margin.size() > SHOWN ? " and " + (margin.size() - SHOWN) + " more (see --json)" : ""));
        }
        if (data.isLearned()) {
            out.println("X is the file's learned cells: the theorem is about the mechanisms on them.");
        }
        if (refusal != null) {
            out.println();
            out.println("Coq refused it:");
            out.println(refusal);
        } else if (!checked) {
            out.println();
            out.println("To check it, add --check, or run in " + folder
                    + ": coq_makefile -f _CoqProject -o Makefile && make");
        }
    }

    private BigInteger total() {
        return proof.margins().get(0).stream().reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static String brief(BigInteger count) {
        return new BigDecimal(count, new MathContext(15)).toString();
    }

    /** Writes one object. Counts are strings, since they may be too long for a double. */
    public void write(JsonWriter json) {
        json.beginObject()
                .put("of", claim.goal().isTradeOff() ? "objective" : "utility")
                .put("lower", proof.lower())
                .put("upper", proof.upper())
                .put("checked", checked)
                .put("refusal", refusal)
                .put("channelDistance", proof.channelDistance())
                .put("boxes", proof.boxes())
                .put("estimatedSeconds", Math.round(proof.estimatedSeconds()))
                .put("statement", proof.statement())
                .put("total", total().toString());
        json.key("margins").beginObject();
        List<List<BigInteger>> margins = proof.margins();
        for (int i = 0; i < margins.size(); i++) {
            json.key(VARIABLES.get(i))
                    .value(margins.get(i).stream().map(BigInteger::toString).toList());
        }
        json.endObject();
        data.writeCounts(json, claim.privacy().isRelaxed());
        json.endObject();
    }
}
