package org.bnode4j.settings.internal;

import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;

/** Counts what one file or one round of interpolation expands to, and stops it at the limits. */
final class Budget {
    static final int MAX_DEPTH = 50;
    static final int MAX_VALUES = 100_000;
    static final int MAX_CHARACTERS = 10_000_000;

    private int values;
    private long characters;

    static void checkDepth(int depth, Origin origin) {
        if (depth > MAX_DEPTH) {
            throw origin.error("The settings are nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
    }

    /** Counts a value with all that it holds, as placed at a depth. The walk ends as soon as a limit is passed. */
    void spend(Node node, int depth, Origin origin) {
        spendValue(depth, origin);
        if (node instanceof Scalar scalar) {
            spendText(scalar.text(), origin);
        } else if (node instanceof Sequence list) {
            list.items().forEach(item -> spend(item, depth + 1, origin));
        } else if (node instanceof Mapping mapping) {
            mapping.entries().forEach((key, value) -> {
                spendText(key, origin);
                spend(value, depth + 1, origin);
            });
        }
    }

    void spendValue(int depth, Origin origin) {
        checkDepth(depth, origin);
        if (++values > MAX_VALUES) {
            throw origin.error("The settings expand to more than the limit of " + MAX_VALUES + " values");
        }
    }

    void spendText(String text, Origin origin) {
        characters += text.length();
        if (characters > MAX_CHARACTERS) {
            throw origin.error("The settings expand to more than the limit of " + MAX_CHARACTERS + " characters");
        }
    }
}
