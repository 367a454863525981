package org.ppib.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.ppib.audit.Claim;
import org.ppib.audit.Finding;
import org.ppib.audit.Verdict;
import org.ppib.audit.diagnose.DiagnosedAudit;
import org.ppib.io.text.AtomicFile;
import org.ppib.model.Internal;

/** An audit as JUnit XML, with a test case for each claim. One that no run decided is skipped, and never passes. */
public final class JUnitReport {
    private static final String PASSED = "system-out";

    /** The outcome is the name of the case's element. */
    private record Case(String name, String outcome, String message, String text) {}

    private JUnitReport() {}

    /**
     * Writes the file whole or not at all.
     *
     * @param strict whether a defining claim fails unless it holds, as for the audit of a conformance test
     * @throws org.ppib.model.InvalidInputException if the file cannot be written
     */
    public static void write(Path file, DiagnosedAudit audit, boolean strict) {
        write(
                file,
                audit.report().findings().stream()
                        .map(finding -> of(finding, audit, strict))
                        .toList());
    }

    /** Writes that no claim could be tested, so that no earlier result stays in the file. */
    @Internal
    public static void writeError(Path file, String message) {
        write(
                file,
                Stream.of(Claim.values())
                        .map(claim -> new Case(claim.id(), "error", message, ""))
                        .toList());
    }

    private static Case of(Finding finding, DiagnosedAudit audit, boolean strict) {
        String id = finding.claim().id();
        boolean required = strict && Claim.DEFINING.contains(finding.claim());
        if (finding.verdict() == Verdict.VIOLATED || (required && finding.verdict() != Verdict.HOLDS)) {
            return new Case(id, "failure", finding.toString(), audit.summary());
        }
        String counts = Stream.of(Verdict.values())
                .filter(verdict -> finding.count(verdict) > 0)
                .map(verdict -> verdict.id() + ": " + finding.count(verdict))
                .collect(Collectors.joining(", ", "Runs by verdict: ", ""));
        return new Case(id, finding.count(Verdict.HOLDS) > 0 ? PASSED : "skipped", finding.toString(), counts);
    }

    private static void write(Path file, List<Case> cases) {
        AtomicFile.write(file, writer -> write(writer, cases));
    }

    private static void write(Writer writer, List<Case> cases) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(writer);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "ppib");
            xml.writeAttribute("tests", Integer.toString(cases.size()));
            xml.writeAttribute("failures", count(cases, "failure"));
            xml.writeAttribute("errors", count(cases, "error"));
            xml.writeAttribute("skipped", count(cases, "skipped"));
            for (Case one : cases) {
                xml.writeCharacters("\n  ");
                xml.writeStartElement("testcase");
                xml.writeAttribute("classname", "ppib");
                xml.writeAttribute("name", one.name);
                xml.writeStartElement(one.outcome);
                if (!one.outcome.equals(PASSED)) {
                    xml.writeAttribute("message", legal(one.message));
                }
                xml.writeCharacters(legal(one.text));
                xml.writeEndElement();
                xml.writeEndElement();
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.flush();
            writer.write('\n');
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String count(List<Case> cases, String outcome) {
        return Long.toString(
                cases.stream().filter(one -> one.outcome.equals(outcome)).count());
    }

    /** A program's standard error may hold characters that XML cannot. */
    private static String legal(String text) {
        return text.replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", "?");
    }
}
