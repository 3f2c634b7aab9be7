package org.bnode4j.settings.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value in a tree of settings: a mapping, a list or a single value, with its key path and its origin.
 * Paths are written {@code a.b}, {@code list.1.b} or {@code list[1].b}. Wrong settings throw {@link SettingsException}.
 */
public sealed class Setting permits Composed {
    private final Node node;
    private final String path;

    Setting(Node node, String path) {
        this.node = node;
        this.path = path;
    }

    /** Reads one stored file as it stands, without defaults lists or interpolation. */
    public static Setting read(Path file) {
        return new Setting(YamlReader.read(SourceText.read(file, file.toString())), "");
    }

    /** Reads what {@link #toYaml} wrote. The name stands for the file in messages. */
    public static Setting parse(String yaml, String name) {
        return new Setting(YamlReader.read(new SourceText(name, yaml, false)), "");
    }

    /** Returns the full key path, which is empty for the root. */
    public String path() {
        return path;
    }

    /** Returns the file and line, or the override, that gave this value. */
    public String origin() {
        return node.origin().place();
    }

    /** Returns the value at a path below this one, which must exist. */
    public Setting get(String relative) {
        Setting reached = this;
        for (String rest = relative; !rest.isEmpty(); ) {
            KeyPath cut = KeyPath.cut(reached.given(), rest);
            Setting child = reached.child(cut.first());
            if (child == null) {
                throw reached.lacks(cut.first());
            }
            reached = child;
            rest = cut.rest();
        }
        return reached;
    }

    /** Whether the path exists, even if its value is null. */
    public boolean has(String relative) {
        KeyPath cut = KeyPath.cut(node, relative);
        Setting child = child(cut.first());
        return child != null && (cut.isLast() || child.has(cut.rest()));
    }

    /** Whether the value is null. */
    public boolean isNull() {
        return node.isNull();
    }

    /** Whether the value is a mapping of keys to values. */
    public boolean isMapping() {
        return node instanceof Mapping;
    }

    /** Returns the entries of a list. */
    public List<Setting> items() {
        if (!(given() instanceof Sequence list)) {
            throw mustBe("a list, such as [a, b]");
        }
        return IntStream.range(0, list.items().size())
                .mapToObj(i -> new Setting(list.items().get(i), KeyPath.join(path, Integer.toString(i))))
                .toList();
    }

    /** Returns the keys of a mapping, in their order. */
    public List<String> keys() {
        if (!(given() instanceof Mapping mapping)) {
            throw mustBe("a mapping of keys to values");
        }
        return List.copyOf(mapping.entries().keySet());
    }

    /** Returns a single value, which must not be null, as it was written. */
    public String text() {
        if (given() instanceof Scalar scalar && !isNull()) {
            return scalar.text();
        }
        String typed = node.origin().typed();
        if (typed == null || isNull()) {
            throw mustBe("a single value");
        }
        return typed;
    }

    /**
     * Builds a record from the keys that its components name, ignoring case and underscores.
     *
     * <p>A component may be an int, long, double or boolean or its box, a String, an enum, a type with a {@code public
     * static parse(String)} method, a record, a {@code Setting}, or a List or String-keyed Map of these. Only a {@code
     * Nullable} one may be null or absent. Where the constructor throws an {@link IllegalArgumentException} whose message
     * starts with a key, the error names that key's path and origin.
     */
    public <T extends Record> T bind(Class<T> type) {
        return type.cast(Binder.record(this, type));
    }

    /**
     * Returns a copy with a value set or added at a path.
     *
     * @param value null, text, a number, a boolean, an enum, a Path, a List or Map of these, or a {@code Setting}, which
     *     keeps its origin
     */
    public Setting with(String relative, @Nullable Object value) {
        return new Setting(put(relative, PlainValue.toNode(value)), path);
    }

    /**
     * Lays a stored tree over this one, which serves as its base file: keys that the stored tree lacks keep their values
     * from here, in each entry of a list of mappings too, and keys that only the stored tree has are refused.
     */
    public Setting overlay(Setting stored) {
        return new Setting(new Schema(node, path, List.of(path)).merge(node, stored.node), path);
    }

    /** Returns block YAML, in the order of the keys, that PyYAML reads to the same values. */
    public String toYaml() {
        return YamlWriter.write(node);
    }

    /** Returns the text of every single value by its path below this one, with {@code null}, {@code []} and {@code {}}. */
    public Map<String, String> flatten() {
        Map<String, String> flat = new LinkedHashMap<>();
        flatten(node, "", flat);
        return Collections.unmodifiableMap(flat);
    }

    /** Returns an exception that reads "key.path: problem (origin)". */
    public SettingsException error(String problem) {
        return node.origin().error(path.isEmpty() ? problem : path + ": " + problem);
    }

    @Override
    public String toString() {
        return toYaml();
    }

    Node node() {
        return node;
    }

    /** Returns the node, unless the user has yet to give it. */
    Node given() {
        if (node.isMissing()) {
            throw node.origin()
                    .error(path + " needs a value", "Set it in a file, or add " + path + "=... to the command.");
        }
        return node;
    }

    @Nullable
    Setting child(String key) {
        Node child = node.child(key);
        return child == null ? null : new Setting(child, KeyPath.join(path, key));
    }

    SettingsException mustBe(String expected) {
        boolean python = node instanceof Scalar scalar && scalar.text().equals("None");
        return node.origin()
                .error(
                        path + " must be " + expected + ", but is " + node.describe(),
                        python ? "For no value, write null." : "");
    }

    SettingsException lacks(String key) {
        return node.origin()
                .error(
                        KeyPath.join(path, key) + " is missing",
                        node instanceof Mapping
                                ? "Add it, or name its base file in the defaults list."
                                : path + " is " + node.describe() + ".");
    }

    private Node put(String relative, Node value) {
        if (relative.isEmpty()) {
            return value;
        }
        KeyPath cut = KeyPath.cut(node, relative);
        if (node instanceof Sequence list) {
            return list.with(list.index(cut.first()), get(cut.first()).put(cut.rest(), value));
        }
        if (!(node instanceof Mapping) && !isNull() && !node.isMissing()) {
            throw mustBe("a mapping of keys to values");
        }
        Mapping mapping = node instanceof Mapping present ? present : Mapping.empty(Origin.PROGRAM);
        Node child = mapping.entries().getOrDefault(cut.first(), Mapping.empty(Origin.PROGRAM));
        return mapping.with(cut.first(), new Setting(child, KeyPath.join(path, cut.first())).put(cut.rest(), value));
    }

    private static void flatten(Node node, String path, Map<String, String> flat) {
        if (node instanceof Scalar scalar) {
            flat.put(path, scalar.isNull() ? "null" : scalar.text());
        } else if (node instanceof Sequence list && !list.items().isEmpty()) {
            for (int i = 0; i < list.items().size(); i++) {
                flatten(list.items().get(i), KeyPath.join(path, Integer.toString(i)), flat);
            }
        } else if (node instanceof Mapping mapping && !mapping.entries().isEmpty()) {
            mapping.entries().forEach((key, value) -> flatten(value, KeyPath.join(path, key), flat));
        } else {
            flat.put(path, node instanceof Sequence ? "[]" : "{}");
        }
    }
}
