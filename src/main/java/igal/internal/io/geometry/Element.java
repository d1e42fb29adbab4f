package igal.internal.io.geometry;

import igal.internal.io.text.TextFile;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An XML element with its line. Names of elements and attributes match in any letter case. */
record Element(String name, int line, Map<String, String> attributes, StringBuilder text, List<Element> children) {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_ELEMENTS = 1_000_000;
    private static final List<String> ENTITIES = List.of("&#", "&lt;", "&gt;", "&amp;", "&quot;", "&apos;");

    /** The root element. A DOCTYPE is refused, so no entity is ever declared, let alone fetched. */
    static Element parse(TextFile file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        Deque<Element> open = new ArrayDeque<>();
        open.push(new Element("", 1, Map.of(), new StringBuilder(), new ArrayList<>()));
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(strict(file)));
            for (int count = 0; reader.hasNext(); ) {
                int event = reader.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    Element element = start(reader);
                    open.element().children.add(element);
                    open.push(element);
                    if (open.size() > MAX_DEPTH || ++count > MAX_ELEMENTS) {
                        throw file.fault(
                                element.line,
                                "the XML is past the limits of %d levels of nesting and %d elements",
                                MAX_DEPTH,
                                MAX_ELEMENTS);
                    }
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    open.pop();
                } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                    open.element().text.append(reader.getText());
                }
            }
        } catch (XMLStreamException e) {
            String message = String.valueOf(e.getMessage());
            throw file.fault(
                    e.getLocation() == null || e.getLocation().getLineNumber() < 1
                            ? file.lineAt(file.text().length())
                            : e.getLocation().getLineNumber(),
                    "the XML is broken or cut short%s: %s",
                    open.size() > 1 ? " in the <" + open.element().name + "> of line " + open.element().line : "",
                    message.substring(message.indexOf('\n') + 1).replace("Message: ", ""));
        }
        return open.element().children.get(0);
    }

    private static Element start(XMLStreamReader reader) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i).toLowerCase(Locale.ROOT), reader.getAttributeValue(i));
        }
        int line = reader.getLocation().getLineNumber();
        return new Element(reader.getLocalName(), line, attributes, new StringBuilder(), new ArrayList<>());
    }

    /**
     * G+Smo's parser is lax, and real files lean on that: a comment before the declaration, "--" within comments, a
     * bare ampersand in a formula. This mends those and keeps every line where it is.
     */
    private static String strict(TextFile file) {
        String text = file.text();
        StringBuilder out = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            char c = text.charAt(at);
            boolean comment = c == '<' && text.startsWith("<!--", at);
            if (comment || (c == '<' && text.startsWith("<?", at))) {
                String close = comment ? "-->" : "?>";
                int end = text.indexOf(close, at + 2);
                if (end < 0) {
                    throw file.fault(file.lineAt(at), "the XML is broken or cut short: no '%s' follows", close);
                }
                out.append(' ');
                for (; at < end + close.length(); at++) {
                    out.append(text.charAt(at) == '\n' ? "\n" : "");
                }
            } else if (c == '<' && text.regionMatches(true, at, "<!DOCTYPE", 0, 9)) {
                throw file.fault(file.lineAt(at), "a DOCTYPE is not read, nor are entities; remove it");
            } else if (c < ' ' && c != '\n' && c != '\t') {
                throw file.fault(file.lineAt(at), "XML cannot hold the control character %d", (int) c);
            } else {
                out.append(c);
                if (c == '&' && !startsEntity(text, at)) {
                    out.append("amp;");
                }
                at++;
            }
        }
        return out.toString();
    }

    private static boolean startsEntity(String text, int at) {
        for (String entity : ENTITIES) {
            if (text.startsWith(entity, at)) {
                return true;
            }
        }
        return false;
    }

    /** The value, trimmed; empty if there is none. */
    String attribute(String key) {
        return attributes.getOrDefault(key.toLowerCase(Locale.ROOT), "").strip();
    }

    List<Element> all(String childName) {
        List<Element> found = new ArrayList<>();
        for (Element child : children) {
            if (child.name.equalsIgnoreCase(childName)) {
                found.add(child);
            }
        }
        return found;
    }

    /** Those of this name at any depth, in document order. */
    List<Element> descendants(String wanted) {
        List<Element> found = new ArrayList<>();
        for (Element child : children) {
            found.addAll(child.name.equalsIgnoreCase(wanted) ? List.of(child) : child.descendants(wanted));
        }
        return found;
    }
}
