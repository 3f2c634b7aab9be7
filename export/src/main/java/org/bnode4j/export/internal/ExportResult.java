package org.bnode4j.export.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A finished export.
 *
 * @param differences for each graph's file, its largest difference from the engine, relative to the value's range
 */
public record ExportResult(Path folder, Map<String, Double> differences, List<String> warnings) {}
