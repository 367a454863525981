package org.ppib.report;

import java.util.OptionalDouble;
import org.ppib.audit.AuditReport;
import org.ppib.audit.Comparison;
import org.ppib.audit.Finding;
import org.ppib.audit.RateEstimate;
import org.ppib.audit.RunSummary;
import org.ppib.io.text.JsonWriter;

/** An audit in the format {@code ppib-audit/1}. */
public final class AuditJson {
    private AuditJson() {}

    /** Writes the audit as one JSON object, at the top level or as the value of a key. */
    public static void write(JsonWriter json, AuditReport report) {
        json.beginObject()
                .put("format", "ppib-audit/1")
                .put("passed", report.passed())
                .put("steps", report.steps())
                .put("runCount", report.runCount());
        json.key("claims").beginArray();
        report.findings().forEach(finding -> write(json, finding));
        json.endArray().key("runs").beginArray();
        report.runs().forEach(run -> write(json, run));
        json.endArray().endObject();
    }

    /** Writes the verdict on one claim. */
    public static void write(JsonWriter json, Finding finding) {
        json.beginObject()
                .put("id", finding.claim().id())
                .put("verdict", finding.verdict().id())
                .put("reference", finding.claim().reference())
                .put("checks", finding.checks());
        json.key("tightest");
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
