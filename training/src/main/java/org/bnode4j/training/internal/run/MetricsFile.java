package org.bnode4j.training.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code metrics.json}: each split's metrics. JSON has no NaN, so a value that is not finite is null there. */
public final class MetricsFile {
    private MetricsFile() {}

    static void write(RunFolder folder, Map<String, Map<String, Double>> metrics) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        metrics.forEach((split, values) -> {
            ObjectNode entry = json.putObject(split);
            values.forEach((name, value) -> entry.put(name, Double.isFinite(value) ? value : null));
        });
        Json.write(folder.metrics(), json);
    }

    /** Returns the metrics by split, or none where the run was not tested. */
    public static Map<String, Map<String, Double>> read(RunFolder folder) {
        Map<String, Map<String, Double>> metrics = new LinkedHashMap<>();
        if (Files.exists(folder.metrics())) {
            for (Map.Entry<String, JsonNode> split : Json.read(folder.metrics()).properties()) {
                Map<String, Double> values = new LinkedHashMap<>();
                split.getValue()
                        .properties()
                        .forEach(entry ->
                                values.put(entry.getKey(), entry.getValue().asDouble(Double.NaN)));
                metrics.put(split.getKey(), values);
            }
        }
        return metrics;
    }
}
