package org.bnode4j.settings.internal;

import java.util.regex.Pattern;

/** What an unquoted value looks like: YAML 1.2's core schema, plus PyYAML's {@code yes} and {@code 1_000}. */
enum ScalarKind {
    NULL("|~|null|Null|NULL"),
    BOOLEAN("true|True|TRUE|false|False|FALSE|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF"),
    INTEGER("[-+]?[0-9][0-9_]*+|0x[0-9a-fA-F]++|0o[0-7]++"),
    FLOAT("[-+]?([0-9][0-9_]*+\\.?+[0-9_]*+|\\.[0-9][0-9_]*+)([eE][-+]?[0-9]++)?"
            + "|[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)"),
    TEXT("(?s).*");

    private final Pattern spelling;

    ScalarKind(String spelling) {
        this.spelling = Pattern.compile(spelling);
    }

    static ScalarKind of(String text) {
        for (ScalarKind kind : values()) {
            if (kind.spelling.matcher(text).matches()) {
                return kind;
            }
        }
        return TEXT;
    }
}
