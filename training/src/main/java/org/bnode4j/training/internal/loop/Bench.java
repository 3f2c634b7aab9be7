package org.bnode4j.training.internal.loop;

import java.util.function.BooleanSupplier;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Objective;
import org.bnode4j.models.internal.Tally;
import org.bnode4j.models.internal.Tile;
import org.bnode4j.models.internal.Traces;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.nn.Workers;
import org.bnode4j.training.internal.TrainingEnded;
import org.bnode4j.training.internal.batches.TrainingData;

/**
 * What every part of a training works with.
 *
 * @param card describes the data
 * @param stop is asked before each batch whether the training should end
 */
public record Bench(
        Model model,
        ModelCard card,
        TrainingData data,
        Workers workers,
        long seed,
        TrainingListener listener,
        BooleanSupplier stop) {
    /** Measures windows without noise. */
    Tally evaluate(Objective objective, Windows windows) {
        return Tally.sum(workers.map(windows.count(), (tape, from, to) -> {
            Tile tile = new Tile(tape, windows, from, to, model.scaling(), null);
            return objective.evaluate(tile, new Traces(Traces.Detail.NONE, tile));
        }));
    }

    /** Throws {@link TrainingEnded} if a stop was asked for. */
    public void checkStop() {
        if (stop.getAsBoolean()) {
            throw TrainingEnded.onRequest();
        }
    }
}
