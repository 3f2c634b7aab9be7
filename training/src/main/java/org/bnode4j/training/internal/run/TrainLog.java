package org.bnode4j.training.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.training.internal.loop.Epoch;
import org.bnode4j.training.internal.loop.TrainingListener;
import org.bnode4j.training.internal.plan.Phase;

/** Writes {@code train.log}: what happened and when. A resumed run adds to it. */
public final class TrainLog implements TrainingListener {
    private final Path file;

    public TrainLog(RunFolder folder) {
        this.file = folder.log();
    }

    static void append(Path file, String line) {
        try {
            Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void notice(String message) {
        OffsetDateTime now = OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
        append(file, DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(now) + " " + message);
    }

    @Override
    public void phaseStarted(Phase phase, long batchesDone, long batchesPlanned) {
        notice("Phase " + phase.number() + " starts at batch " + batchesDone + " of at most " + batchesPlanned + ".");
    }

    @Override
    public void epochEnded(Epoch epoch) {
        notice(String.format(
                Locale.ROOT,
                "Epoch %d: windows of %d, loss %.4g, validation loss %.4g.",
                epoch.number(),
                epoch.windowLength(),
                epoch.train().get("loss"),
                epoch.validation().get("loss")));
    }

    @Override
    public void phaseEnded(Phase phase, String reason, Checkpoint best) {
        notice("Phase " + phase.number() + " ends, as " + reason + ".");
    }

    @Override
    public void finished(Map<String, Map<String, Double>> metrics) {
        metrics.forEach((split, values) -> notice("Final test on " + split + ": " + values));
        notice("Finished.");
    }
}
