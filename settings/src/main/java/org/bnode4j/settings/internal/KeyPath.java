package org.bnode4j.settings.internal;

import org.bnode4j.settings.internal.Node.Mapping;
import org.jspecify.annotations.Nullable;

/** A path such as {@code a.1.b} or {@code a[1].b}, cut into its first key and the rest. */
record KeyPath(String first, String rest) {
    static final int MAX_LENGTH = 1000;

    /** Cuts a path that starts at a node. A key of that node is taken whole, even if it holds dots or brackets. */
    static KeyPath cut(@Nullable Node node, String path) {
        int shortest = path.length();
        for (int end = path.length(); end > 0; end--) {
            if (end == path.length() || path.charAt(end) == '.' || path.charAt(end) == '[') {
                if (node instanceof Mapping && node.child(path.substring(0, end)) != null) {
                    return at(path.substring(0, end), path, end);
                }
                shortest = end;
            }
        }
        int close = path.indexOf(']');
        return path.startsWith("[") && close > 0
                ? at(path.substring(1, close), path, close + 1)
                : at(path.substring(0, shortest), path, shortest);
    }

    static String join(String parent, String key) {
        return parent.isEmpty() || key.isEmpty() ? parent + key : parent + (key.startsWith("[") ? "" : ".") + key;
    }

    private static KeyPath at(String first, String path, int end) {
        return new KeyPath(first, path.substring(path.startsWith(".", end) ? end + 1 : end));
    }

    boolean isLast() {
        return rest.isEmpty();
    }
}
