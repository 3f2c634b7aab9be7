package org.bnode4j.settings.internal;

import org.jspecify.annotations.Nullable;

/**
 * Where a value came from.
 *
 * @param place a file and line, or an override, in words for a message
 * @param typed the value's text, if it is the whole value of an override
 */
record Origin(String place, @Nullable String typed) {
    static final Origin PROGRAM = new Origin("set by the program", null);

    private static final int LONGEST_QUOTATION = 300;

    static Origin line(String file, int line) {
        return new Origin(file + ", line " + line, null);
    }

    static Origin override(String override) {
        return new Origin("override " + quote(override), null);
    }

    /** Quotes a user's text for a message, shortened if it would drown the message. */
    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text) + "'";
    }

    SettingsException error(String problem) {
        return error(problem, "");
    }

    SettingsException error(String problem, String advice) {
        boolean sweep = typed != null && Sweep.looksLikeOne(typed);
        return new SettingsException(problem + " (" + place + ")" + (advice.isEmpty() ? "" : ". " + advice)
                + (sweep ? (advice.isEmpty() ? "." : "") + " To run once for each of several values, add -m." : ""));
    }
}
