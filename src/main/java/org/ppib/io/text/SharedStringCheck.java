package org.ppib.io.text;

import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Finds a cell that refers to a shared string which its workbook lacks. The library would read it as blank, after
 * filling the memory with as many blanks as the reference says.
 */
final class SharedStringCheck {
    private final XMLInputFactory factory = XMLInputFactory.newFactory();
    private long strings;
    private long needed;

    SharedStringCheck() {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    /** Takes any XML part of the workbook, in any order. Only sheets and shared strings are read past their root. */
    void read(InputStream part) throws XMLStreamException {
        XMLStreamReader xml = factory.createXMLStreamReader(part);
        String root = "";
        boolean shared = false;
        while (xml.hasNext() && (root.isEmpty() || root.equals("sst") || root.equals("worksheet"))) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            String element = xml.getLocalName();
            root = root.isEmpty() ? element : root;
            if (element.equals("si")) {
                strings++;
            } else if (element.equals("c")) {
                shared = "s".equals(xml.getAttributeValue(null, "t"));
            } else if (element.equals("v") && shared) {
                String index = xml.getElementText().strip();
                needed = Math.max(needed, index.isEmpty() ? 0 : Integer.parseInt(index) + 1L);
            }
        }
    }

    /** Returns whether every reference read so far has its string. */
    boolean passes() {
        return needed <= strings;
    }
}
