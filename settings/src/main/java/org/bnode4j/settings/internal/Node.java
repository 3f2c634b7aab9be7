package org.bnode4j.settings.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An immutable value of a settings tree. It does not know its key, so that aliases and defaults can share it. */
sealed interface Node {
    Origin origin();

    /** Returns the same value with another origin. */
    Node at(Origin other);

    /** Says what this is, to end a sentence such as "must be a number, but is ...". */
    String describe();

    /** Returns the value under a key or a list index, or null. */
    default @Nullable Node child(String key) {
        return null;
    }

    default boolean isNull() {
        return this instanceof Scalar scalar && scalar.kind() == ScalarKind.NULL;
    }

    /** Whether this is {@code ???}, which stands for a value that the user has to give. */
    default boolean isMissing() {
        return this instanceof Scalar scalar && scalar.text().equals("???");
    }

    /** Whether this is a key with nothing after its colon. */
    default boolean isBlank() {
        return this instanceof Scalar scalar && isNull() && scalar.text().isEmpty();
    }

    default boolean hasInterpolation() {
        return this instanceof Scalar scalar && scalar.text().contains("${");
    }

    /** A single value. It keeps its spelling, as only the binder knows whether {@code 007} is a name or a number. */
    record Scalar(String text, ScalarKind kind, Origin origin) implements Node {
        static Scalar unquoted(String text, Origin origin) {
            return new Scalar(text, ScalarKind.of(text), origin);
        }

        static Scalar quoted(String text, Origin origin) {
            return new Scalar(text, ScalarKind.TEXT, origin);
        }

        @Override
        public Node at(Origin other) {
            return new Scalar(text, kind, other);
        }

        @Override
        public String describe() {
            return isNull() ? "null" : Origin.quote(text);
        }
    }

    /** A list. */
    record Sequence(List<Node> items, Origin origin) implements Node {
        private static final Pattern INDEX = Pattern.compile("-?[0-9]{1,9}");

        public Sequence {
            items = List.copyOf(items);
        }

        /** Returns the position that a key names, from the end if negative. It may lie outside the list. */
        int index(String key) {
            if (!INDEX.matcher(key).matches()) {
                return -1;
            }
            int index = Integer.parseInt(key);
            return index < 0 ? index + items.size() : index;
        }

        @Override
        public @Nullable Node child(String key) {
            int index = index(key);
            return index >= 0 && index < items.size() ? items.get(index) : null;
        }

        /** Replaces an entry, appends one at the index after the last, or removes one for null. */
        Sequence with(int index, @Nullable Node item) {
            List<Node> changed = new ArrayList<>(items);
            if (index < changed.size()) {
                changed.remove(index);
            }
            if (item != null) {
                changed.add(index, item);
            }
            return new Sequence(changed, origin);
        }

        @Override
        public Node at(Origin other) {
            return new Sequence(items, other);
        }

        @Override
        public String describe() {
            return "a list";
        }
    }

    /** Keys with their values, in the order of their first mention. */
    record Mapping(Map<String, Node> entries, Origin origin) implements Node {
        public Mapping {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }

        static Mapping empty(Origin origin) {
            return new Mapping(Map.of(), origin);
        }

        @Override
        public @Nullable Node child(String key) {
            return entries.get(key);
        }

        /** Sets a key, or removes it for null. */
        Mapping with(String key, @Nullable Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            if (value == null) {
                changed.remove(key);
            } else {
                changed.put(key, value);
            }
            return new Mapping(changed, origin);
        }

        @Override
        public Node at(Origin other) {
            return new Mapping(entries, other);
        }

        @Override
        public String describe() {
            return "a mapping";
        }
    }
}
