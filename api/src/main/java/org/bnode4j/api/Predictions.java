package org.bnode4j.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.bnode4j.export.internal.Prediction;
import org.bnode4j.export.internal.Simulator;
import org.bnode4j.nn.Backend;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.training.internal.run.RunFolder;
import org.bnode4j.training.internal.run.StoredRun;
import org.jspecify.annotations.Nullable;

/** A finished prediction. */
public final class Predictions {
    private static final int VARIABLES_SHOWN = 8;

    private final Path file;
    private final Prediction.Result result;

    private Predictions(Path file, Prediction.Result result) {
        this.file = file;
        this.result = result;
    }

    static Predictions make(Context context, Path model, Path input, @Nullable String split, Path output) {
        context.requireWritable(output, input);
        try (Simulator simulator = simulator(model)) {
            Prediction.Result result = Prediction.run(simulator, input, split, output);
            result.warnings().forEach(context.progress()::notice);
            return new Predictions(output, result);
        }
    }

    private static Simulator simulator(Path model) {
        if (Inspection.isExport(model)) {
            return Simulator.of(Surrogate.load(model));
        }
        if (!new RunFolder(model).holdsRun()) {
            throw new InputException(
                    Files.exists(model)
                            ? model + " is neither an export's folder, which has a model.json, nor a run folder."
                            : "There is no export or run folder " + model + ".");
        }
        StoredRun run = StoredRun.open(model, null);
        Backend backend = run.plan().options().backend().equals("plain") ? Backend.plain() : Backend.simd();
        return Simulator.of(run.load(null), backend, Runtime.getRuntime().availableProcessors());
    }

    /** Returns the HDF5 file with {@code time}, {@code states_hat}, {@code outputs_hat} and the names. */
    public Path file() {
        return file;
    }

    public int trajectories() {
        return result.trajectories();
    }

    /** Returns {@code rmse_states} and {@code rmse_outputs} in normalised units, as far as the input holds the truth. */
    public Map<String, Double> metrics() {
        return Collections.unmodifiableMap(result.metrics());
    }

    /** Returns the errors, overall and for the first variables in their own units. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(
                        "Predicted " + trajectories() + (trajectories() == 1 ? " trajectory" : " trajectories"))
                .append(result.split().isEmpty() ? "." : " of the " + result.split() + " split.");
        result.metrics()
                .forEach(
                        (name, value) -> text.append("\n" + name + ": " + Description.number(value) + " (normalised)"));
        ArrayNode rows = Description.JSON.arrayNode();
        result.errors().stream()
                .limit(VARIABLES_SHOWN)
                .forEach(error -> rows.addObject()
                        .put("variable", error.name())
                        .put("rmse", error.rmse())
                        .put("unit", error.unit()));
        if (!rows.isEmpty()) {
            int more = result.errors().size() - rows.size();
            text.append("\n\n").append(Description.table(rows)).append(more > 0 ? "\n(and " + more + " more)" : "");
        }
        return text.toString();
    }
}
