package org.bnode4j.models.internal;

import java.util.Locale;

/** The quantities that a model may read or normalise. */
public enum Signal {
    STATES,
    CONTROLS,
    PARAMETERS,
    OUTPUTS,
    /** The states' derivatives in time. */
    STATE_RATES,
    /** The states' differences from one sample to the next. */
    STATE_STEPS,
    /** The outputs' differences from one sample to the next. */
    OUTPUT_STEPS;

    /** Returns the name in keys and arrays, such as {@code states}. */
    public String key() {
        return this == STATE_RATES ? "states_der" : name().toLowerCase(Locale.ROOT);
    }
}
