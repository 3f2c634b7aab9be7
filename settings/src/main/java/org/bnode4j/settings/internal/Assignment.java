package org.bnode4j.settings.internal;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * One override from the command line.
 *
 * @param value what follows the first equals sign, which only a removal may lack
 */
record Assignment(Action action, String key, @Nullable Node value, Origin origin) {
    private static final Pattern FORM = Pattern.compile("(?s)(~|\\+{0,2})([^=]*)(?:=(.*))?");
    private static final Pattern BAD_KEY = Pattern.compile("^[-+~.]|\\.$|\\.\\.|\\[]|^$");

    /** What the key's prefix asks for. Both {@code +} and {@code ++} add or replace. */
    enum Action {
        SET,
        ADD,
        REMOVE
    }

    static Assignment parse(String override) {
        Origin origin = Origin.override(override);
        Matcher form = FORM.matcher(override);
        if (!form.matches()
                || BAD_KEY.matcher(form.group(2).strip()).find()
                || (form.group(3) == null && !override.startsWith("~"))) {
            throw origin.error(
                    "An override has the form key=value, +key=value or ~key",
                    "Leave no space around '=', and put quotes around an override that holds spaces.");
        }
        String key = form.group(2).strip();
        if (key.length() > KeyPath.MAX_LENGTH) {
            throw origin.error("The key is longer than the limit of " + KeyPath.MAX_LENGTH + " characters");
        }
        Action action = form.group(1).isEmpty() ? Action.SET : override.startsWith("~") ? Action.REMOVE : Action.ADD;
        return new Assignment(
                action, key, form.group(3) == null ? null : TypedValue.parse(form.group(3), origin), origin);
    }

    /** Whether this is meant for Hydra itself. */
    boolean isForHydra() {
        return key.equals("hydra") || key.startsWith("hydra.") || key.startsWith("hydra/");
    }

    Node applyTo(Node root, Schema schema) {
        return edit(root, schema, key, 0);
    }

    private Node edit(@Nullable Node node, Schema schema, String path, int depth) {
        Budget.checkDepth(depth, origin);
        KeyPath cut = KeyPath.cut(node, path);
        if (node instanceof Sequence list) {
            int index = index(list, schema, cut);
            Node item = index < list.items().size()
                    ? list.items().get(index)
                    : schema.item(index).defaultValue();
            return list.with(
                    index,
                    cut.isLast()
                            ? replacement(item, schema.item(index), null)
                            : edit(item, schema.item(index), cut.rest(), depth + 1));
        }
        if (node instanceof Scalar && !node.isNull() && !node.isMissing()) {
            throw origin.error(schema.path() + " is " + node.describe() + ", which has no key " + cut.first());
        }
        Mapping mapping = node instanceof Mapping present ? present : Mapping.empty(origin);
        Schema below = schema.key(cut, origin);
        Node child = mapping.child(cut.first());
        if (child == null && action != Action.ADD) {
            throw origin.error(
                    below.path() + " does not exist",
                    ((action == Action.SET ? "To add it, write +" + key + "=..." : "")
                                    + Suggestion.among(
                                            cut.first(), mapping.entries().keySet()))
                            .strip());
        }
        return mapping.with(
                cut.first(),
                cut.isLast()
                        ? replacement(child, below, below.defaultValue())
                        : edit(child, below, cut.rest(), depth + 1));
    }

    private int index(Sequence list, Schema schema, KeyPath cut) {
        int size = list.items().size();
        int index = list.index(cut.first());
        if (index >= 0 && (index < size || (index == size && action == Action.ADD))) {
            return index;
        }
        String problem = schema.path() + " is a list of " + size + (size == 1 ? " entry" : " entries")
                + ", counted from 0, and has no entry " + Origin.quote(cut.first());
        throw origin.error(
                problem,
                index < 0
                        ? "Name one by its number, as in " + schema.path() + ".0"
                                + (cut.first().startsWith("-") ? "" : "." + cut.first()) + "."
                        : "To append one, write +" + KeyPath.join(schema.path() + "." + size, cut.rest()) + "=...");
    }

    private @Nullable Node replacement(@Nullable Node present, Schema schema, @Nullable Node afterRemoval) {
        if (action != Action.REMOVE) {
            return schema.merge(present, Objects.requireNonNull(value));
        }
        if (value != null && present != null && !same(value, present)) {
            throw origin.error(
                    schema.path() + " is " + present.describe() + " and not the value named",
                    "To remove it whatever its value, write ~" + key + ".");
        }
        return afterRemoval;
    }

    private static boolean same(Node first, Node second) {
        if (first instanceof Scalar a && second instanceof Scalar b) {
            BigDecimal x = ScalarConversion.number(a.text());
            BigDecimal y = ScalarConversion.number(b.text());
            if (x != null && y != null) {
                return x.compareTo(y) == 0;
            }
        }
        return new Setting(first, "").flatten().equals(new Setting(second, "").flatten());
    }
}
