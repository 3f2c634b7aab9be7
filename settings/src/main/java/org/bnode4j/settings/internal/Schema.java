package org.bnode4j.settings.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/** What the base files say about one place in the tree: its default and, for a mapping with keys, which keys exist. */
final class Schema {
    static final Schema NONE = new Schema(null, "", List.of());
    static final int MAX_ENTRIES = 1000;

    private final @Nullable Node base;
    private final String path;
    private final List<String> packages;
    private final Schema top;

    /** The packages are the paths at which base files lie. Above them, any key is allowed. */
    Schema(@Nullable Node base, String path, List<String> packages) {
        this.base = base;
        this.path = path;
        this.packages = packages;
        this.top = this;
    }

    private Schema(@Nullable Node base, String key, Schema parent) {
        this.base = base;
        this.path = KeyPath.join(parent.path, key);
        this.packages = parent.packages;
        this.top = parent.top;
    }

    String path() {
        return path;
    }

    /** Returns the base files' value for this place, or null. */
    @Nullable
    Node defaultValue() {
        return base;
    }

    /** Whether only the base's keys may stand here. */
    boolean isClosed() {
        return base instanceof Mapping mapping
                && !mapping.entries().isEmpty()
                && packages.stream().anyMatch(start -> start.isEmpty() || (path + ".").startsWith(start + "."));
    }

    /** Steps to a key of a mapping, and refuses one that the base lacks. The rest of its path goes into the advice. */
    Schema key(KeyPath key, Origin origin) {
        Node child = base instanceof Mapping ? base.child(key.first()) : null;
        if (child == null && base instanceof Mapping siblings && isClosed()) {
            throw new Origin(origin.place(), null)
                    .error(
                            KeyPath.join(path, key.first()) + " is not a known key",
                            Suggestion.forKey(key, path, siblings, top.path, Objects.requireNonNull(top.base)));
        }
        return new Schema(child, key.first(), this);
    }

    /** Steps to an entry of a list. */
    Schema item(int index) {
        return new Schema(template(), Integer.toString(index), this);
    }

    /** Lays a later value over an earlier one. Mappings merge key by key, and all else replaces. */
    Node merge(@Nullable Node earlier, Node later) {
        Node start = earlier == null ? base : earlier;
        boolean shaped = isClosed() || template() != null;
        if (start != null && (later.isMissing() || (shaped && later.isBlank()))) {
            return start;
        }
        if (later instanceof Mapping mapping && template() == null) {
            return mergeKeys(start instanceof Mapping || !isClosed() ? start : base, mapping);
        }
        if (later instanceof Sequence list && template() != null) {
            return fillEntries(list);
        }
        // An interpolation is checked once it has been resolved.
        if (shaped && !later.hasInterpolation()) {
            throw new Setting(later, path)
                    .mustBe(
                            isClosed()
                                    ? "a mapping of keys to values"
                                    : "a list (in a file, each entry starts with '- ')");
        }
        return later;
    }

    private Mapping mergeKeys(@Nullable Node earlier, Mapping later) {
        Map<String, Node> entries =
                new LinkedHashMap<>(earlier instanceof Mapping mapping ? mapping.entries() : Map.of());
        later.entries()
                .forEach((key, value) -> entries.put(
                        key, key(new KeyPath(key, ""), value.origin()).merge(entries.get(key), value)));
        return new Mapping(entries, later.origin());
    }

    private Sequence fillEntries(Sequence list) {
        if (list.items().size() > MAX_ENTRIES) {
            throw list.origin().error(path + " has more than the limit of " + MAX_ENTRIES + " entries");
        }
        return new Sequence(
                IntStream.range(0, list.items().size())
                        .mapToObj(i -> item(i).merge(null, list.items().get(i)))
                        .toList(),
                list.origin());
    }

    /** Returns the one mapping of the base's list, which each entry of a later list is laid over. */
    private @Nullable Mapping template() {
        return base instanceof Sequence list
                        && list.items().size() == 1
                        && list.items().get(0) instanceof Mapping only
                ? only
                : null;
    }
}
