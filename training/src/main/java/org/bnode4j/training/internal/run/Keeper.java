package org.bnode4j.training.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.training.internal.loop.TrainerState;
import org.bnode4j.training.internal.loop.TrainingListener;
import org.bnode4j.training.internal.plan.Phase;

/** Stores what must outlive the process: each phase's best model, a point to resume from, and the result. */
public final class Keeper implements TrainingListener {
    /** A resumed run repeats what came after its last point to the bit, so storing more often would only cost time. */
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final int WORK_PER_STORE = 50;

    private final RunFolder folder;
    private final RunRecord record;
    private final Model model;
    private long due = System.nanoTime();

    public Keeper(RunFolder folder, RunRecord record, Model model) {
        this.folder = folder;
        this.record = record;
        this.model = model;
    }

    @Override
    public void reached(TrainerState state, boolean lasting) {
        long start = System.nanoTime();
        if (lasting || start - due >= 0) {
            new ResumePoint(model, state).write(folder);
            long end = System.nanoTime();
            due = end + Math.max(INTERVAL.toNanos(), Math.min(WORK_PER_STORE * (end - start), 5 * INTERVAL.toNanos()));
        }
    }

    @Override
    public void phaseEnded(Phase phase, String reason, Checkpoint best) {
        AtomicFile.write(folder.checkpoint(phase.number()), best.toBytes());
    }

    @Override
    public void finished(Map<String, Map<String, Double>> metrics) {
        if (!metrics.isEmpty()) {
            MetricsFile.write(folder, metrics);
        }
        record.asFinished().write(folder);
        try {
            Files.deleteIfExists(folder.resumeState());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete " + folder.resumeState() + ": " + e.getMessage(), e);
        }
    }
}
