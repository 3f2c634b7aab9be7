package org.bnode4j.simulation.internal;

import java.util.Map;

/**
 * The inputs of one trajectory, by name. Whatever is not named keeps its default.
 *
 * @param controls one value for each time of the grid, which holds until the next; the arrays are shared, not copied
 */
public record Sample(
        Map<String, Double> initialStates, Map<String, Double> parameters, Map<String, double[]> controls) {
    /** The sample in which everything keeps its default. */
    public static final Sample DEFAULTS = new Sample(Map.of(), Map.of(), Map.of());
}
