package org.bnode4j.simulation.internal;

import java.util.Locale;

/** The part that a variable plays in a system. */
public enum Kind {
    STATE,
    CONTROL,
    PARAMETER,
    /** Anything else that can be recorded. */
    OUTPUT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
