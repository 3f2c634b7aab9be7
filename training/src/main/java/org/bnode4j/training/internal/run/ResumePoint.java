package org.bnode4j.training.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.models.internal.Architecture;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.StoredForm;
import org.bnode4j.models.internal.StoredTensor;
import org.bnode4j.models.internal.store.Safetensors;
import org.bnode4j.nn.Adam;
import org.bnode4j.training.internal.RunException;
import org.bnode4j.training.internal.loop.Progress;
import org.bnode4j.training.internal.loop.Snapshot;
import org.bnode4j.training.internal.loop.TrainerState;

/** {@code resume.safetensors}: the model with its masks and normalisation, the optimiser, and the trainer's counters. */
public record ResumePoint(Model model, TrainerState state) {
    private static final String VERSION = "1";

    private record Counters(int phaseIndex, int earlierEpochs, double earlierSeconds, Progress progress) {}

    void write(RunFolder folder) {
        Map<String, StoredTensor> tensors = new HashMap<>(StoredForm.of(model));
        put(tensors, "current", state.current());
        put(tensors, "best", state.best());
        Counters counters =
                new Counters(state.phaseIndex(), state.earlierEpochs(), state.earlierSeconds(), state.progress());
        Map<String, String> metadata = Map.of(
                "content",
                "bnode4j resume point",
                "format_version",
                VERSION,
                "counters",
                Json.MAPPER.valueToTree(counters).toString());
        AtomicFile.write(folder.resumeState(), new Safetensors(tensors, metadata).toBytes());
    }

    /** Reads the last stored point. A run that ended before storing one has none, and starts again. */
    public static Optional<ResumePoint> read(RunFolder folder, Architecture architecture) {
        Path file = folder.resumeState();
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            Safetensors stored = Safetensors.parse(Files.readAllBytes(file));
            if (!VERSION.equals(stored.metadata().get("format_version"))) {
                throw new ModelException("it has format version "
                        + stored.metadata().get("format_version") + ", and this program reads version " + VERSION);
            }
            Model model = StoredForm.restore(architecture, stored.tensors());
            Counters counters = Json.MAPPER.readValue(stored.metadata().getOrDefault("counters", ""), Counters.class);
            int size = model.layers().size();
            return Optional.of(new ResumePoint(
                    model,
                    new TrainerState(
                            counters.phaseIndex,
                            counters.earlierEpochs,
                            counters.earlierSeconds,
                            counters.progress,
                            get(stored.tensors(), "current", size),
                            get(stored.tensors(), "best", size))));
        } catch (IOException | ModelException e) {
            throw new RunException(
                    "Cannot resume from " + file + ": " + e.getMessage()
                            + ". Without that file, the run is resumed from its beginning.",
                    e);
        }
    }

    private static void put(Map<String, StoredTensor> tensors, String name, Snapshot snapshot) {
        tensors.put(name + ".values", StoredTensor.vector(snapshot.weights()));
        tensors.put(name + ".adam_mean", StoredTensor.vector(snapshot.adam().mean()));
        tensors.put(
                name + ".adam_mean_square", StoredTensor.vector(snapshot.adam().meanSquare()));
        tensors.put(name + ".adam_steps", StoredTensor.scalar((double)
                snapshot.adam().steps()));
    }

    private static Snapshot get(Map<String, StoredTensor> tensors, String name, int size) {
        return new Snapshot(
                StoredTensor.require(tensors, name + ".values", List.of(size)),
                new Adam(
                        StoredTensor.require(tensors, name + ".adam_mean", List.of(size)),
                        StoredTensor.require(tensors, name + ".adam_mean_square", List.of(size)),
                        (long) StoredTensor.require(tensors, name + ".adam_steps", List.of())[0]));
    }
}
