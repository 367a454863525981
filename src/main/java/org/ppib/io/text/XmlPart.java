package org.ppib.io.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ppib.model.InvalidInputException;

/** The elements of one XML part of a workbook, by their local names, so that Strict Open XML reads as any other. */
final class XmlPart implements Closeable {
    private static final String JAXP = "http://www.oracle.com/xml/jaxp/properties/";
    private static final int DEEPEST = 100;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Archive archive;
    private final String path;
    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(Archive archive, String path) throws IOException {
        this.archive = archive;
        this.path = path;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // No entity can be declared, but the JDK would count each &amp; of a large sheet against these limits.
        factory.setProperty(JAXP + "totalEntitySizeLimit", "0");
        factory.setProperty(JAXP + "maxGeneralEntitySizeLimit", "0");
        // Decoded here, since the parser prints its complaints about bytes to standard error.
        in = new BufferedInputStream(archive.part(path));
        in.mark(3);
        Charset marked = FileSignatures.markedEncoding(ByteBuffer.wrap(in.readNBytes(3)));
        in.reset();
        in.skipNBytes(marked == null ? 0 : marked.equals(StandardCharsets.UTF_8) ? 3 : 2);
        try {
            xml = factory.createXMLStreamReader(
                    new InputStreamReader(in, (marked == null ? StandardCharsets.UTF_8 : marked).newDecoder()));
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    private int advance() {
        try {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (event == XMLStreamConstants.DTD || depth > DEEPEST) {
                throw damaged();
            }
            return event;
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    /** Returns how many elements are open, the current one included. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one that was open at this depth. For 0 it reads to the checksum at the end. */
    boolean nextWithin(int parent) {
        while (depth >= parent && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            if (advance() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Returns an attribute of the current element, or the empty text. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean isTrue(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Returns an attribute that is a whole number, or the given one if it is absent. */
    int number(String name, int absent) {
        String digits = attribute(name);
        try {
            return digits.isEmpty() ? absent : Integer.parseInt(digits);
        } catch (NumberFormatException e) {
            throw damaged();
        }
    }

    /** Reads all the text of the current element, to its end. */
    String text() {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (depth >= own) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                requireShort(text);
            }
        }
        return text.toString();
    }

    /** Reads a string that may come in runs, without its guide to pronunciation. */
    String richText() {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (nextWithin(own)) {
            if (is("t")) {
                requireShort(text.append(text()));
            } else if (is("rPh")) {
                text();
            }
        }
        return unescaped(text.toString());
    }

    static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    private void requireShort(StringBuilder text) {
        if (text.length() > Limits.LINE_LENGTH) {
            throw archive.error("a cell is past the limit of " + Limits.LINE_LENGTH + " characters");
        }
    }

    InvalidInputException damaged() {
        return damaged(Messages.quote(path) + " cannot be read");
    }

    InvalidInputException damaged(String cause) {
        return archive.error("the workbook is damaged: " + cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
