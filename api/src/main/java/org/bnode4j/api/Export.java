package org.bnode4j.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;

/** A finished export, every graph of which has been run in ONNX Runtime against the engine. */
public final class Export {
    private final Path folder;
    private final Map<String, Double> differences;

    Export(Path folder, Map<String, Double> differences) {
        this.folder = folder;
        this.differences = Collections.unmodifiableMap(differences);
    }

    public Path folder() {
        return folder;
    }

    /** Returns for each graph's file its largest difference from the engine, relative to the range of the value. */
    public Map<String, Double> differences() {
        return differences;
    }

    /** Returns a sentence on the check. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Checked %d graphs in ONNX Runtime. The largest difference from the engine is %.1e of a value's range.",
                differences.size(),
                Collections.max(differences.values()));
    }
}
