package org.bnode4j.settings.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/** Replaces {@code ${...}} as OmegaConf does. Each place is resolved once, when it is first needed. */
final class Interpolation {
    // Each reference may pass through a whole tree, so the two limits of depth alone would not protect the stack.
    private static final int MAX_DESCENT = 200;

    /** A value as written and the way to it, which a relative reference climbs. */
    private static final class Place {
        final Node node;
        final String key;
        final int depth;
        final @Nullable Place parent;
        final Map<String, Place> children = new HashMap<>();

        @Nullable
        Node resolved;

        Place(Node node, String key, @Nullable Place parent) {
            this.node = node;
            this.parent = parent;
            this.key = key;
            this.depth = parent == null ? 0 : parent.depth + 1;
        }

        Place child(String key, Node value) {
            return children.computeIfAbsent(key, unused -> new Place(value, key, this));
        }

        Setting setting() {
            return new Setting(node, path());
        }

        String path() {
            return parent == null ? key : KeyPath.join(parent.path(), key);
        }
    }

    private final Place root;
    private final Resolvers resolvers;
    private final Budget budget = new Budget();
    private final List<Place> pending = new ArrayList<>();
    private int nesting;
    private int descent;

    Interpolation(Node root, Resolvers resolvers) {
        this.root = new Place(root, "", null);
        this.resolvers = resolvers;
    }

    /** Returns the resolved value at a path that exists. */
    Node resolve(String path) {
        return lookUp(root, path, root);
    }

    private Node resolve(Place place) {
        if (place.resolved == null) {
            if (++descent > MAX_DESCENT) {
                throw place.node
                        .origin()
                        .error("Interpolations lead through more than the limit of " + MAX_DESCENT + " nested values");
            }
            place.resolved = compute(place);
            descent--;
        }
        return place.resolved;
    }

    private Node compute(Place place) {
        if (place.node instanceof Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> entries.put(key, resolve(place.child(key, value))));
            return new Mapping(entries, mapping.origin());
        }
        if (place.node instanceof Sequence list) {
            List<Node> items = new ArrayList<>();
            for (Node item : list.items()) {
                items.add(resolve(place.child(Integer.toString(items.size()), item)));
            }
            return new Sequence(items, list.origin());
        }
        if (!place.node.hasInterpolation()) {
            return place.node;
        }
        if (pending.contains(place)) {
            String cycle = pending.stream()
                    .skip(pending.indexOf(place))
                    .map(step -> step.path())
                    .collect(Collectors.joining(" -> "));
            throw place.setting().error("the interpolations form a cycle: " + cycle + " -> " + place.path());
        }
        pending.add(place);
        Node value = expand(((Scalar) place.node).text(), place);
        pending.remove(pending.size() - 1);
        return value;
    }

    /** A text that is one interpolation gives its target, of whatever type. Any other gives text. */
    private Node expand(String text, Place place) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
            int backslashes = 0;
            while (start - backslashes > done && text.charAt(start - backslashes - 1) == '\\') {
                backslashes++;
            }
            result.append(text, done, start - (backslashes + 1) / 2);
            if (backslashes % 2 == 1) {
                result.append("${");
                done = start + 2;
                continue;
            }
            done = closingBrace(text, start, place) + 1;
            Node value = evaluate(text.substring(start + 2, done - 1).strip(), place);
            if (start == 0 && done == text.length()) {
                return value;
            }
            result.append(asText(value, place));
        }
        return Scalar.quoted(result.append(text, done, text.length()).toString(), place.node.origin());
    }

    private static int closingBrace(String text, int start, Place place) {
        int open = 0;
        boolean atArgument = false;
        int i = start + 1;
        while (i >= 0 && i < text.length()) {
            char c = text.charAt(i);
            open += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (open == 0) {
                return i;
            }
            if (atArgument && TypedValue.startsQuoted(text, i)) {
                int close = TypedValue.closingQuote(text, i);
                i = close < 0 ? text.length() : close;
            }
            atArgument = c == ',' || c == ':' || (atArgument && c == ' ');
            i++;
        }
        throw place.setting().error("an interpolation lacks its closing }; for the plain text ${, write \\${");
    }

    private Node evaluate(String expression, Place place) {
        if (++nesting > Budget.MAX_DEPTH) {
            throw place.setting()
                    .error("interpolations lead to others more than the limit of " + Budget.MAX_DEPTH
                            + " times in a row");
        }
        int colon = expression.indexOf(':');
        int inner = expression.indexOf("${");
        Node value = colon >= 0 && (inner < 0 || colon < inner)
                ? resolvers.call(
                        expression.substring(0, colon).strip(),
                        expression.substring(colon + 1),
                        text -> expand(text, place),
                        place.setting())
                : reference(asText(expand(expression, place), place), place);
        budget.spend(value, place.depth, place.node.origin());
        nesting--;
        return value;
    }

    private Node reference(String path, Place from) {
        int dots = 0;
        Place start = path.startsWith(".") ? from : root;
        while (start != null && path.startsWith(".", dots)) {
            start = start.parent;
            dots++;
        }
        if (start == null || dots == path.length() || path.length() > KeyPath.MAX_LENGTH) {
            throw from.setting().error(Origin.quote("${" + path + "}") + " does not name a key");
        }
        Node value = lookUp(start, path.substring(dots), from);
        if (value.isMissing()) {
            throw from.setting().error("${" + path + "} names a key that still needs a value");
        }
        return value;
    }

    private Node lookUp(Place start, String path, Place from) {
        Place place = start;
        boolean resolved = false;
        for (String rest = path; !rest.isEmpty(); ) {
            if (!resolved && place.node.hasInterpolation()) {
                place = new Place(resolve(place), place.path(), null);
                resolved = true;
            }
            KeyPath cut = KeyPath.cut(place.node, rest);
            Node child = place.node.child(cut.first());
            if (child == null) {
                Set<String> keys = place.node instanceof Mapping mapping
                        ? mapping.entries().keySet()
                        : Set.of();
                throw from.node
                        .origin()
                        .error(
                                from.path() + " refers to " + KeyPath.join(place.path(), cut.first())
                                        + ", which does not exist",
                                Suggestion.among(cut.first(), keys).strip());
            }
            place = place.child(cut.first(), child);
            rest = cut.rest();
        }
        return resolved ? place.node : resolve(place);
    }

    private static String asText(Node value, Place place) {
        if (!(value instanceof Scalar scalar)) {
            throw place.setting()
                    .error("an interpolation within text must give a single value, but gives " + value.describe());
        }
        // OmegaConf writes Python's word, and users' folders are named with it.
        return scalar.isNull() ? "None" : scalar.text();
    }
}
