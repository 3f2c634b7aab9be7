package org.bnode4j.training.internal.loop;

import java.util.Map;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.training.internal.plan.Phase;

/** Hears how a training goes, on the training's own thread. An exception from here ends the training. */
public interface TrainingListener {
    /** Something that the user should know, as a sentence. */
    default void notice(String message) {}

    /** A phase begins or, when some of its batches are done, is resumed. It may end before those planned. */
    default void phaseStarted(Phase phase, long batchesDone, long batchesPlanned) {}

    /** A batch has reached the weights. The count falls when an epoch is tried again. */
    default void batchEnded(long batchesDone, int windowLength) {}

    default void epochEnded(Epoch epoch) {}

    /** A phase has ended, perhaps early. The model holds its best weights only during this call. */
    default void phaseEnded(Phase phase, String reason, Checkpoint best) {}

    /** The training could go on from here. {@code lasting} asks for this state to be stored whatever it costs. */
    default void reached(TrainerState state, boolean lasting) {}

    /** The final test has gone through some of its trajectories. */
    default void tested(int done, int total) {}

    /** The run's files are all written. The metrics are by split, and absent where there was no test. */
    default void finished(Map<String, Map<String, Double>> metrics) {}
}
