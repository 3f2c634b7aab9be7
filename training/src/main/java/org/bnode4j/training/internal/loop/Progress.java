package org.bnode4j.training.internal.loop;

import org.jspecify.annotations.Nullable;

/**
 * How far a phase has come.
 *
 * @param epochs those that it has finished
 * @param rampJump the number of epochs after which the window's ramp jumped to its end, if it did
 * @param stableEpochs how many epochs in a row had a validation loss below twice their training loss
 * @param clipFactor what failures have left of {@code clip_grad_norm}
 * @param referenceLoss the validation loss at the last improvement that was large enough to count
 * @param staleEpochs the epochs since then, not counting the ramp's
 */
public record Progress(
        int epochs,
        @Nullable Integer rampJump,
        int stableEpochs,
        double clipFactor,
        double bestLoss,
        double referenceLoss,
        int staleEpochs,
        double seconds) {
    static final Progress START = new Progress(0, null, 0, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);
}
