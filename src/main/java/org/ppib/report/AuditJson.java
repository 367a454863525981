package org.ppib.report;

import java.util.OptionalDouble;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Comparison;
import org.ppib.audit.Finding;
import org.ppib.audit.RateEstimate;
import org.ppib.audit.RunSummary;
import org.ppib.audit.Verdict;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.audit.diagnose.Diagnosis;
import org.ppib.audit.diagnose.ResidualLocation;
import org.ppib.audit.diagnose.Suspect;
import org.ppib.io.text.JsonWriter;

/** An audit in the format {@code ppib-audit/1}. */
public final class AuditJson {
    private AuditJson() {}

    /** Writes the audit as one JSON object, at the top level or as the value of a key. */
    public static void write(JsonWriter json, AuditReport report) {
        writeKeys(json.beginObject(), DiagnosedAudit.of(report));
        json.endObject();
    }

    /** Writes the keys of an audit into an open object. */
    public static void writeKeys(JsonWriter json, DiagnosedAudit audit) {
        AuditReport report = audit.report();
        json.put("format", "ppib-audit/1")
                .put("passed", report.passed())
                .put("passedStrictly", report.passedStrictly())
                .put("steps", report.steps())
                .put("runCount", report.runCount())
                .key("precision");
        report.precision().ifPresentOrElse(precision -> json.value(precision.digits()), json::nullValue);
        json.key("untested").value(report.untested());
        if (audit.run() > 0) {
            json.put("diagnosedRun", audit.run());
        }
        json.key("suspects").beginArray();
        for (Suspect suspect : audit.suspects()) {
            json.beginObject().put("block", suspect.block()).put("term", suspect.term());
            json.put("message", suspect.message()).endObject();
        }
        json.endArray().key("diagnoses").beginArray();
        audit.diagnoses().forEach(diagnosis -> write(json, diagnosis));
        json.endArray().key("locations").beginArray();
        audit.locations().forEach(location -> write(json, location));
        json.endArray();
        json.key("claims").beginArray();
        report.findings().forEach(finding -> write(json, finding));
        json.endArray().key("runs").beginArray();
        report.runs().forEach(run -> write(json, run));
        json.endArray();
    }

    private static void write(JsonWriter json, Diagnosis diagnosis) {
        json.beginObject().put("id", diagnosis.id()).put("message", diagnosis.message());
        diagnosis.name().ifPresent(name -> json.put("name", name));
        diagnosis.value().ifPresent(value -> json.put("value", value));
        json.put("explanation", diagnosis.explanation()).endObject();
    }

    private static void write(JsonWriter json, ResidualLocation location) {
        json.beginObject()
                .put("block", location.block())
                .put("step", location.step())
                .put("symbol", location.symbol());
        location.input().ifPresent(input -> json.put("input", input));
        location.row().ifPresent(row -> json.put("row", row));
        json.put("message", location.what()).endObject();
    }

    /** Writes the verdict on one claim. */
    public static void write(JsonWriter json, Finding finding) {
        json.beginObject()
                .put("id", finding.claim().id())
                .put("verdict", finding.verdict().id())
                .put("reference", finding.claim().reference())
                .put("checks", finding.checks());
        json.key("verdictCounts").beginObject();
        for (Verdict verdict : Verdict.values()) {
            json.put(verdict.id(), finding.count(verdict));
        }
        json.endObject().key("tightest");
        finding.tightest().ifPresentOrElse(comparison -> write(json, comparison), json::nullValue);
        json.key("violation");
        finding.violation().ifPresentOrElse(comparison -> write(json, comparison), json::nullValue);
        json.put("advice", finding.violation().isPresent() ? finding.claim().advice() : null)
                .put("reason", finding.reason().isEmpty() ? null : finding.reason());
        put(json, "sufficientGamma", finding.sufficientGamma());
        json.endObject();
    }

    private static void write(JsonWriter json, Comparison comparison) {
        json.beginObject()
                .put("run", comparison.run())
                .put("step", comparison.step())
                .put("statement", comparison.statement())
                .put("left", comparison.left())
                .put("right", comparison.right())
                .put("margin", comparison.margin())
                .put("allowance", comparison.allowance())
                .endObject();
    }

    private static void write(JsonWriter json, RunSummary run) {
        json.beginObject()
                .put("run", run.run())
                .put("steps", run.steps())
                .put("conditionMet", run.conditionMet())
                .put("d", run.d())
                .put("eta1", run.eta1())
                .put("modulus", run.modulus());
        put(json, "worstCaseModulus", run.worstCaseModulus());
        put(json, "sufficientGamma", run.sufficientGamma());
        put(json, "epsilon", run.epsilon());
        put(json, "limitEpsilon", run.limitEpsilon());
        json.key("rate");
        run.rate().ifPresentOrElse(rate -> write(json, rate), json::nullValue);
        json.endObject();
    }

    private static void write(JsonWriter json, RateEstimate rate) {
        json.beginObject()
                .put("theta", rate.theta())
                .put("constant", rate.constant())
                .put("fittedFrom", rate.fittedFrom())
                .put("fittedTo", rate.fittedTo())
                .put("triedTo", rate.triedTo())
                .endObject();
    }

    private static void put(JsonWriter json, String key, OptionalDouble number) {
        json.putOrNull(key, number.orElse(Double.NaN));
    }
}
