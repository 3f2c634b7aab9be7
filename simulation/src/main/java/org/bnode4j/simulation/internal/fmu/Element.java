package org.bnode4j.simulation.internal.fmu;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.bnode4j.simulation.SimulationException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * An element of a model description, without its text.
 *
 * @param file what messages call the document
 */
record Element(String file, int line, String tag, Map<String, String> attributes, List<Element> children) {
    static final int MAX_DEPTH = 64;
    static final int MAX_ELEMENTS = 2_000_000;

    /** Reads a document. One with a document type is refused, so no entity is ever declared or resolved. */
    static Element parse(String file, byte[] xml) {
        Builder builder = new Builder(file);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new ByteArrayInputStream(xml), builder);
        } catch (SAXParseException e) {
            String reason = String.valueOf(e.getMessage());
            throw new SimulationException(
                    file + ", line " + e.getLineNumber() + ": "
                            + (reason.contains("disallow-doctype-decl")
                                    ? "a DOCTYPE is not allowed, as it could pull in other files. Remove it."
                                    : "this is not well-formed XML. " + reason),
                    e);
        } catch (SAXException | IOException e) {
            throw new SimulationException(file + " cannot be read as XML: " + e, e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return builder.open.getFirst().children.get(0);
    }

    Optional<Element> child(String name) {
        return children.stream().filter(child -> child.tag.equals(name)).findFirst();
    }

    List<Element> all(String name) {
        return children.stream().filter(child -> child.tag.equals(name)).toList();
    }

    /** Returns the children of a child, or none if there is no such child. */
    List<Element> inside(String name) {
        return child(name).map(Element::children).orElse(List.of());
    }

    boolean has(String name) {
        return attributes.containsKey(name);
    }

    String text(String name, String otherwise) {
        return attributes.getOrDefault(name, otherwise);
    }

    String text(String name) {
        String value = attributes.get(name);
        if (value == null) {
            throw wrong("<" + tag + "> lacks the attribute " + name);
        }
        return value;
    }

    boolean flag(String name, boolean otherwise) {
        return number(name, otherwise ? 1 : 0) != 0;
    }

    double number(String name, double otherwise) {
        return has(name) ? parseNumber(name, text(name).strip()) : otherwise;
    }

    double[] numbers(String name) {
        return Pattern.compile("\\s+")
                .splitAsStream(text(name, "").strip())
                .filter(word -> !word.isEmpty())
                .mapToDouble(word -> parseNumber(name, word))
                .toArray();
    }

    /** Returns an attribute that is an unsigned 32-bit integer. */
    long whole(String name) {
        double value = parseNumber(name, text(name).strip());
        if (!(value >= 0 && value <= 0xFFFF_FFFFL && value == Math.rint(value))) {
            throw wrong(name + " must be a whole number from 0 to 4294967295, but is '" + text(name) + "'");
        }
        return (long) value;
    }

    private double parseNumber(String name, String word) {
        try {
            return switch (word.toLowerCase(Locale.ROOT)) {
                case "true" -> 1;
                case "false" -> 0;
                case "inf", "+inf" -> Double.POSITIVE_INFINITY;
                case "-inf" -> Double.NEGATIVE_INFINITY;
                case "nan" -> Double.NaN;
                default -> Double.parseDouble(word);
            };
        } catch (NumberFormatException e) {
            throw wrong(name + " must be a number, true or false, but is '" + word + "'");
        }
    }

    /** Returns a copy that takes the attributes it lacks from another element. */
    Element over(Element other) {
        Map<String, String> merged = new HashMap<>(other.attributes);
        merged.putAll(attributes);
        return new Element(file, line, tag, merged, children);
    }

    SimulationException wrong(String what) {
        return new SimulationException(file + ", line " + line + ": " + what + ".");
    }

    private static final class Builder extends DefaultHandler2 {
        private final Deque<Element> open = new ArrayDeque<>();
        private @Nullable Locator locator;
        private int count;

        Builder(String file) {
            open.push(new Element(file, 1, "", Map.of(), new ArrayList<>()));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String localName, String tag, Attributes given) {
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                // The lists of dependencies can be most of a file, and nothing here reads them.
                if (!given.getQName(i).startsWith("dependencies")) {
                    attributes.put(given.getQName(i), given.getValue(i));
                }
            }
            Element parent = open.getFirst();
            int line = locator == null ? 1 : locator.getLineNumber();
            Element element = new Element(parent.file, line, tag, Map.copyOf(attributes), new ArrayList<>());
            if (open.size() > MAX_DEPTH || ++count > MAX_ELEMENTS) {
                throw element.wrong(
                        "this passes the limit of " + MAX_DEPTH + " levels or of " + MAX_ELEMENTS + " elements");
            }
            parent.children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String localName, String tag) {
            open.pop();
        }
    }
}
