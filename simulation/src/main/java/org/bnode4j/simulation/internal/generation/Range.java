package org.bnode4j.simulation.internal.generation;

/** The numbers from {@code low} up to and including {@code high}. */
record Range(double low, double high) {
    static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Returns the value that lies a share of the way up. Rounding never takes it outside. */
    double at(double share) {
        return clip(low + share * (high - low));
    }

    double clip(double value) {
        return Math.max(low, Math.min(high, value));
    }
}
