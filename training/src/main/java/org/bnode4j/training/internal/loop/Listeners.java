package org.bnode4j.training.internal.loop;

import java.util.List;
import java.util.Map;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.training.internal.plan.Phase;

/** Tells several listeners, in their order. */
public record Listeners(List<TrainingListener> all) implements TrainingListener {
    @Override
    public void notice(String message) {
        all.forEach(listener -> listener.notice(message));
    }

    @Override
    public void phaseStarted(Phase phase, long batchesDone, long batchesPlanned) {
        all.forEach(listener -> listener.phaseStarted(phase, batchesDone, batchesPlanned));
    }

    @Override
    public void batchEnded(long batchesDone, int windowLength) {
        all.forEach(listener -> listener.batchEnded(batchesDone, windowLength));
    }

    @Override
    public void epochEnded(Epoch epoch) {
        all.forEach(listener -> listener.epochEnded(epoch));
    }

    @Override
    public void phaseEnded(Phase phase, String reason, Checkpoint best) {
        all.forEach(listener -> listener.phaseEnded(phase, reason, best));
    }

    @Override
    public void reached(TrainerState state, boolean lasting) {
        all.forEach(listener -> listener.reached(state, lasting));
    }

    @Override
    public void tested(int done, int total) {
        all.forEach(listener -> listener.tested(done, total));
    }

    @Override
    public void finished(Map<String, Map<String, Double>> metrics) {
        all.forEach(listener -> listener.finished(metrics));
    }
}
