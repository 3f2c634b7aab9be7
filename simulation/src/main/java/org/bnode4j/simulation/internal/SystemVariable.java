package org.bnode4j.simulation.internal;

/**
 * A scalar variable of a system. An element of an array is a variable of its own, such as {@code T[3]}.
 *
 * @param defaultValue the value, or the initial value of a state, when nothing is set; NaN if the system gives none
 * @param low the lower bound for sampling, or negative infinity
 * @param high the upper bound for sampling, or positive infinity
 * @param unit empty when unknown
 * @param description may be empty
 */
public record SystemVariable(
        String name, Kind kind, double defaultValue, double low, double high, String unit, String description) {

    /** Whether both bounds are finite. */
    public boolean isBounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }
}
