package org.bnode4j.training.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bnode4j.models.internal.Architecture;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.training.internal.RunException;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.jspecify.annotations.Nullable;

/** A run folder opened for use. It needs neither the dataset nor the folder's old place. */
public final class StoredRun {
    private final RunFolder folder;
    private final TrainingPlan plan;

    private StoredRun(RunFolder folder, TrainingPlan plan) {
        this.folder = folder;
        this.plan = plan;
    }

    /**
     * Opens a run.
     *
     * @param configuration the settings to take in place of the folder's own
     * @throws RunException if the folder holds no run
     */
    public static StoredRun open(Path path, @Nullable Path configuration) {
        RunFolder folder = new RunFolder(path);
        if (!Files.isDirectory(path)) {
            throw new RunException("There is no run folder " + path + ".");
        }
        if (configuration == null && !Files.exists(folder.configuration())) {
            throw new RunException(
                    path + " is not a run folder: it has no " + path.relativize(folder.configuration()) + ".");
        }
        RunRecord.read(folder);
        return new StoredRun(
                folder, TrainingPlan.of(Setting.read(configuration == null ? folder.configuration() : configuration)));
    }

    /** Reads the checkpoint at a path, which is a checkpoint's file or a run folder, whose last phase then counts. */
    public static Checkpoint readCheckpoint(Path path, Architecture architecture) {
        return Checkpoint.read(Files.isDirectory(path) ? latestCheckpoint(new RunFolder(path)) : path, architecture);
    }

    public RunFolder folder() {
        return folder;
    }

    public TrainingPlan plan() {
        return plan;
    }

    /** Returns the model of the last phase, or of another checkpoint, with the last phase's solver. */
    public TrainedModel load(@Nullable Path checkpointFile) {
        Checkpoint checkpoint =
                readCheckpoint(checkpointFile == null ? folder.path() : checkpointFile, plan.architecture());
        Map<String, Map<String, Double>> metrics = checkpointFile == null ? MetricsFile.read(folder) : Map.of();
        return new TrainedModel(
                checkpoint.model(),
                checkpoint.card(),
                Objects.requireNonNull(plan.lastPhase().solver())
                        .toSolver(checkpoint.card().sampleSpacing()),
                metrics.getOrDefault("test", metrics.getOrDefault("common_test", Map.of())),
                plan.resolved().toYaml());
    }

    private static Path latestCheckpoint(RunFolder folder) {
        TreeMap<Integer, Path> checkpoints = folder.checkpoints();
        if (checkpoints.isEmpty()) {
            throw new RunException(
                    folder.path() + " holds no model_phase_<n> checkpoint. If its training was cut short,"
                            + " finish it with: bnode train --resume " + folder.path());
        }
        return checkpoints.lastEntry().getValue();
    }
}
