package org.bnode4j.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bnode4j.export.internal.ExportResult;
import org.bnode4j.export.internal.Exporter;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.training.internal.run.Probes;
import org.bnode4j.training.internal.run.StoredRun;
import org.bnode4j.training.internal.tracking.FetchedRun;
import org.jspecify.annotations.Nullable;

/** Exports a run as the settings say. */
final class Exports {
    static final String PRIMARY = "onnx_export";

    private record Options(
            @Nullable String modelDirectory,
            @Nullable String outputDir,
            @Nullable String modelCheckpointPath,
            @Nullable String configPath,
            @Nullable String datasetPath,
            @Nullable String mlflowTrackingUri,
            @Nullable String mlflowRunId) {}

    private Exports() {}

    /** The paths, where given, take the place of {@code model_directory} and {@code output_dir}. */
    static Export run(Context context, @Nullable Path run, @Nullable Path folder, List<String> overrides) {
        Options options = context.compose(PRIMARY, overrides).bind(Options.class);
        Path source = run != null ? context.resolve(run) : path(context, options.modelDirectory);
        Path target = folder != null ? context.resolve(folder) : path(context, options.outputDir);
        String runId = Objects.requireNonNullElse(options.mlflowRunId, "").strip();
        if ((source == null && runId.isEmpty()) || target == null) {
            throw new InputException("An export needs a run and a folder to write to: bnode export RUN -o DIR,"
                    + " or model_directory=RUN output_dir=DIR.");
        }
        if (source != null) {
            if (!runId.isEmpty()) {
                throw new InputException("Give either a run folder or mlflow_run_id, not both.");
            }
            return write(context, options, source, target);
        }
        if (options.mlflowTrackingUri == null) {
            throw new InputException("mlflow_run_id needs its server: add mlflow_tracking_uri=ADDRESS.");
        }
        try (FetchedRun fetched = FetchedRun.from(options.mlflowTrackingUri, runId)) {
            return write(context, options, fetched.folder(), target);
        }
    }

    /** Exports a run's last model. */
    static Export write(Context context, Path run, Path folder) {
        return write(context, new Options(null, null, null, null, null, null, null), run, folder);
    }

    private static Export write(Context context, Options options, Path run, Path folder) {
        StoredRun stored = StoredRun.open(run, path(context, options.configPath), path(context, options.datasetPath));
        TrainedModel model = stored.load(path(context, options.modelCheckpointPath));
        ExportResult result = Exporter.export(
                model,
                folder,
                context.force(),
                Probes.read(stored.folder(), model).orElse(null));
        result.warnings().forEach(context.progress()::notice);
        return new Export(folder, result.differences());
    }

    private static @Nullable Path path(Context context, @Nullable String written) {
        return written == null || written.isEmpty() ? null : context.resolve(written);
    }
}
