package org.bnode4j.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A finished training. */
public final class Run {
    private final Path folder;
    private final Map<String, Map<String, Double>> metrics;

    Run(Path folder, Map<String, Map<String, Double>> metrics) {
        this.folder = folder;
        this.metrics = Collections.unmodifiableMap(metrics);
    }

    public Path folder() {
        return folder;
    }

    /** Returns the final test's metrics by split and name, as in {@code metrics.json}. Empty where there was no test. */
    public Map<String, Map<String, Double>> metrics() {
        return metrics;
    }

    /** Returns a table of the main metrics of each split. */
    @Override
    public String toString() {
        return Description.table(summary(metrics));
    }

    /** Returns a row for each split. A model that lacks states or outputs reports an error of 0 for them, which is left out. */
    static ArrayNode summary(Map<String, Map<String, Double>> metrics) {
        ArrayNode rows = Description.JSON.arrayNode();
        metrics.forEach((split, values) -> {
            ObjectNode row = rows.addObject().put("split", split);
            for (String name : List.of("rmse_states", "rmse_outputs", "lat_dim_states_populated")) {
                Double value = values.get(name);
                if (value != null && (value != 0 || !name.startsWith("rmse"))) {
                    row.put(name, Double.isFinite(value) ? value : null);
                }
            }
        });
        return rows;
    }
}
