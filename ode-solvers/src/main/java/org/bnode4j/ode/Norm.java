package org.bnode4j.ode;

/** How an adaptive method reduces the scaled errors of one trajectory's states to one number. */
public enum Norm {
    /** The root mean square. */
    MIXED,
    /** The largest. */
    MAX
}
