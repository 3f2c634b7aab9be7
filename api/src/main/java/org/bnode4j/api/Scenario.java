package org.bnode4j.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to simulate, as {@code bnode simulate} takes it. For results in memory, use {@link
 * org.bnode4j.simulation.Simulation}.
 *
 * @param values parameters, initial states and constant controls, which are set in their order and after the table
 * @param controls a table with a column {@code time}, or null
 * @param outputs the variables to record beside states and controls, or none for the system's own outputs
 * @param solver a method, or {@code auto}
 */
public record Scenario(
        double start,
        double stop,
        double step,
        Map<String, Double> values,
        @Nullable Path controls,
        List<String> outputs,
        String solver,
        double rtol,
        double atol) {
    /** Copies the collections. */
    public Scenario {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        outputs = List.copyOf(outputs);
    }
}
