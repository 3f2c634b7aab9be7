package org.bnode4j.settings.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/** Turns a Java value into a node. */
final class PlainValue {
    private PlainValue() {}

    static Node toNode(@Nullable Object value) {
        if (value instanceof Setting setting) {
            return setting.node();
        }
        if (value == null || value instanceof Boolean || value instanceof Number) {
            return Scalar.unquoted(
                    String.valueOf(value).replace("Infinity", ".inf").replace("NaN", ".nan"), Origin.PROGRAM);
        }
        if (value instanceof CharSequence || value instanceof Path) {
            return Scalar.quoted(value.toString(), Origin.PROGRAM);
        }
        if (value instanceof Enum<?> constant) {
            return Scalar.quoted(constant.name().toLowerCase(Locale.ROOT), Origin.PROGRAM);
        }
        if (value instanceof List<?> list) {
            return new Sequence(list.stream().map(PlainValue::toNode).toList(), Origin.PROGRAM);
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(String.valueOf(key), toNode(item)));
            return new Mapping(entries, Origin.PROGRAM);
        }
        throw new IllegalArgumentException(
                "a setting cannot hold a " + value.getClass().getName());
    }
}
