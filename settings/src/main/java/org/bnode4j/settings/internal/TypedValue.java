package org.bnode4j.settings.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * Parses the value of an override. What is not wholly a list, a mapping or a quoted string stays as it was typed, so
 * that a path needs no escapes.
 */
final class TypedValue {
    private static final String OPENING = "[{(";
    private static final String CLOSING = "]})";

    private TypedValue() {}

    static Node parse(String text, Origin origin) {
        return parse(text, origin, 0).at(new Origin(origin.place(), text));
    }

    private static Node parse(String text, Origin origin, int depth) {
        Budget.checkDepth(depth, origin);
        String quoted = unquote(text);
        if (quoted != null) {
            return Scalar.quoted(quoted, origin);
        }
        boolean list = text.startsWith("[") && text.endsWith("]");
        boolean mapping = text.startsWith("{") && text.endsWith("}");
        List<String> parts = list || mapping ? split(text.substring(1, text.length() - 1)) : List.of();
        if (parts.equals(List.of(""))) {
            return list ? new Sequence(List.of(), origin) : Mapping.empty(origin);
        }
        if (list && !parts.isEmpty() && !parts.contains("")) {
            return new Sequence(
                    parts.stream().map(part -> parse(part, origin, depth + 1)).toList(), origin);
        }
        if (mapping && !parts.isEmpty() && parts.stream().allMatch(part -> colon(part) > 0)) {
            return mapping(parts, origin, depth);
        }
        return text.isEmpty() || text.equals("~") ? Scalar.quoted(text, origin) : Scalar.unquoted(text, origin);
    }

    private static Mapping mapping(List<String> parts, Origin origin, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (String part : parts) {
            int colon = colon(part);
            String written = part.substring(0, colon).strip();
            String key = Objects.requireNonNullElse(unquote(written), written);
            if (entries.put(key, parse(part.substring(colon + 1).strip(), origin, depth + 1)) != null) {
                throw origin.error("The key " + Origin.quote(key) + " appears twice", "Remove one of them.");
            }
        }
        return new Mapping(entries, origin);
    }

    private static int colon(String entry) {
        return entry.indexOf(':', startsQuoted(entry, 0) ? Math.max(0, closingQuote(entry, 0)) : 0);
    }

    /** Cuts at the commas outside brackets and quotes, and trims. Returns no parts if those do not pair up. */
    static List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        Deque<Character> open = new ArrayDeque<>();
        int start = 0;
        boolean atValueStart = true;
        int i = 0;
        while (i < text.length()) {
            char c = text.charAt(i);
            if (atValueStart && startsQuoted(text, i)) {
                i = closingQuote(text, i);
                if (i < 0) {
                    return List.of();
                }
            } else if (OPENING.indexOf(c) >= 0) {
                open.push(CLOSING.charAt(OPENING.indexOf(c)));
            } else if (CLOSING.indexOf(c) >= 0 && (open.isEmpty() || open.pop() != c)) {
                return List.of();
            } else if (c == ',' && open.isEmpty()) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
            atValueStart = "[{(,:".indexOf(c) >= 0 || (atValueStart && c == ' ');
            i++;
        }
        parts.add(text.substring(start).strip());
        return open.isEmpty() ? parts : List.of();
    }

    /** Returns the content of a text that is one quoted string, or null. Backslashes count only before a quote. */
    static @Nullable String unquote(String text) {
        if (!startsQuoted(text, 0) || closingQuote(text, 0) != text.length() - 1) {
            return null;
        }
        StringBuilder content = new StringBuilder();
        int backslashes = 0;
        for (int i = 1; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean last = i == text.length() - 1;
            // An odd run before the last quote is the end of a Windows folder, as in 'C:\data\', and stays whole.
            if (c == text.charAt(0) && !(last && backslashes % 2 == 1)) {
                content.setLength(content.length() - (backslashes + 1) / 2);
            }
            if (!last) {
                content.append(c);
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        return content.toString();
    }

    static boolean startsQuoted(String text, int at) {
        return text.startsWith("'", at) || text.startsWith("\"", at);
    }

    /** Returns the position of the quote that closes the one at the start, or -1. */
    static int closingQuote(String text, int start) {
        boolean escaped = false;
        for (int i = start + 1; i < text.length(); i++) {
            if (text.charAt(i) == text.charAt(start) && (!escaped || i == text.length() - 1)) {
                return i;
            }
            escaped = !escaped && text.charAt(i) == '\\';
        }
        return -1;
    }
}
