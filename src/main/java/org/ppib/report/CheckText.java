package org.ppib.report;

import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.certificate.CheckFinding;
import org.ppib.certificate.ResultCheck;
import org.ppib.data.MechanismCheck;
import org.ppib.io.Dataset;
import org.ppib.io.Promise;
import org.ppib.io.TableOptions;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.Privacy;

/** What {@code ppib check} found, as text or as JSON. */
public final class CheckText {
    private final Dataset data;
    private final Privacy privacy;
    private final List<String> untested;
    private final List<CheckFinding> findings;
    private final List<CheckFinding> failures;
    private final @Nullable ResultCheck check;

    /** Shows a check. */
    public CheckText(MechanismCheck result) {
        data = result.data();
        untested = result.untested();
        privacy = result.privacy();
        findings = result.findings();
        failures = result.failures();
        check = result.recomputed();
    }

    /** Prints the recomputed figures, one line for each test, and the verdict. */
    public void print(PrintWriter out, boolean bits) {
        out.println("Data       " + data.summary(privacy.isRelaxed()));
        if (data.table().isPresent()) {
            TableOptions table = data.table().get();
            String secret = table.secrets().isEmpty() ? "none" : Messages.quote(table.secrets());
            out.println("Columns    X: " + Messages.quote(table.inputs()) + "; Y: " + Messages.quote(table.targets())
                    + "; S: " + secret + (table.given().isEmpty() ? "" : "; C: " + Messages.quote(table.given())));
        }
        if (check != null) {
            Units units = new Units(bits);
            out.println("Rate       " + units.fixed(check.rate()));
            out.println("Utility    " + units.fixed(check.utility()));
            out.println("Leakage    " + units.fixed(check.leakage()));
            out.println("Gap        "
                    + (check.provedGap().isPresent()
                            ? units.rough(check.provedGap().getAsDouble())
                            : "not proved"));
        }
        out.println();
        for (CheckFinding finding : findings) {
            out.printf("%-6s %-11s %s%n", finding.passed() ? "ok" : "FAILED", finding.id(), finding.detail());
        }
        out.println();
        if (!untested.isEmpty()) {
            out.println("Not tested: " + Messages.printable(String.join(", ", untested)) + ".");
        }
        int failed = failures.size();
        out.println(
                failed == 0
                        ? "Passed: what the file claims holds on these data."
                        : "Failed " + failed + " of " + Messages.count(findings.size(), "test") + ".");
        if (failed == 0 && data.isLearned()) {
            out.println("The gap holds among the mechanisms on the file's learned cells.");
        }
        if (privacy.isRelaxed()) {
            out.println("The file does NOT claim perfect privacy. " + Promise.of(privacy, data.secretColumns()));
        } else if (!privacy.isPerfect()) {
            out.println("The file does NOT claim privacy: it was solved with --no-privacy.");
        }
    }

    /** Writes one object. */
    public void write(JsonWriter json) {
        json.beginObject().put("passed", failures.isEmpty()).put("privacy", privacy.isPerfect());
        Promise.write(json, privacy);
        json.putOrNull("rate", check == null ? Double.NaN : check.rate())
                .putOrNull("utility", check == null ? Double.NaN : check.utility())
                .putOrNull("leakage", check == null ? Double.NaN : check.leakage())
                .putOrNull("parityError", check == null ? Double.NaN : check.parityError())
                .putOrNull("gap", check == null ? Double.NaN : check.provedGap().orElse(Double.NaN));
        json.key("checks").beginArray();
        for (CheckFinding finding : findings) {
            json.beginObject()
                    .put("id", finding.id())
                    .put("passed", finding.passed())
                    .put("detail", finding.detail())
                    .endObject();
        }
        json.endArray().key("untested").value(untested);
        data.writeCounts(json, privacy.isRelaxed());
        json.endObject();
    }
}
