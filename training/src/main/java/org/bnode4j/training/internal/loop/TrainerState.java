package org.bnode4j.training.internal.loop;

import org.bnode4j.models.internal.Model;
import org.bnode4j.nn.Adam;

/**
 * A training between two epochs.
 *
 * @param phaseIndex the place in the plan's list of the phase under way; its size when all are done
 * @param earlierEpochs those of the finished phases, which took {@code earlierSeconds}
 * @param best the best of the phase under way
 */
public record TrainerState(
        int phaseIndex, int earlierEpochs, double earlierSeconds, Progress progress, Snapshot current, Snapshot best) {
    /** Returns the state before a phase, with the model's present weights and no moments. */
    public static TrainerState before(int phaseIndex, Model model) {
        Snapshot fresh =
                new Snapshot(model.layers().values(), new Adam(model.layers().size()));
        return new TrainerState(phaseIndex, 0, 0, Progress.START, fresh, fresh);
    }

    /** Returns the finished epochs of all phases. */
    public int epochs() {
        return earlierEpochs + progress.epochs();
    }

    /** Returns the training time of all phases. */
    public double seconds() {
        return earlierSeconds + progress.seconds();
    }

    TrainerState after(Progress further, Snapshot now, boolean isBest) {
        return new TrainerState(phaseIndex, earlierEpochs, earlierSeconds, further, now, isBest ? now : best);
    }

    TrainerState nextPhase(Snapshot from) {
        return new TrainerState(phaseIndex + 1, epochs(), seconds(), Progress.START, from, from);
    }
}
