package org.bnode4j.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.nn.Dense;
import org.bnode4j.settings.internal.Composition;
import org.bnode4j.training.internal.TrainingJob;
import org.bnode4j.training.internal.loop.Epoch;
import org.bnode4j.training.internal.loop.TrainingListener;
import org.bnode4j.training.internal.plan.Phase;
import org.bnode4j.training.internal.plan.TrainingPlan;

/**
 * Trains on a dataset as {@code bnode train} does, and prints the rate of the training itself: 6 FLOP for each weight and
 * evaluation in its batches, over the time from its first batch to its last validation. The JIT's warm-up is included.
 * Arguments are settings, such as {@code dataset_path=FILE}.
 */
public final class TrainingSpeed implements TrainingListener {
    private long windows;
    private long samples;
    private double fieldCalls;
    private long windowsAtEpochStart;
    private int batchSize;
    private double seconds;
    private double flop;

    private TrainingSpeed() {}

    public static void main(String[] settings) throws IOException {
        TrainingSpeed speed = new TrainingSpeed();
        Path folder = Files.createTempDirectory("bnode-speed");
        try {
            TrainingPlan plan = TrainingPlan.of(Composition.builtIn(TrainingPlan.PRIMARY, settings));
            long start = System.nanoTime();
            Map<String, Map<String, Double>> metrics =
                    TrainingJob.start(plan, Path.of(""), folder, false).run(speed, () -> false);
            System.out.printf(
                    Locale.ROOT,
                    "%.2f TFLOP in %.1f s of training: %.0f GFLOP/s on %d threads, in a heap of %d MiB. The whole job took %.1f s.%n",
                    speed.flop / 1e12,
                    speed.seconds,
                    speed.flop / 1e9 / speed.seconds,
                    plan.options().threadCount(),
                    Runtime.getRuntime().maxMemory() >> 20,
                    (double) (System.nanoTime() - start) / 1e9);
            metrics.forEach((split, values) -> System.out.printf(
                    Locale.ROOT,
                    "%s: rmse_states %.5f, rmse_outputs %.5f, active states %.0f%n",
                    split,
                    values.get("rmse_states"),
                    values.get("rmse_outputs"),
                    values.getOrDefault("lat_dim_states_populated", Double.NaN)));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    @Override
    public void phaseStarted(Phase phase, long batchesDone, long batchesPlanned) {
        batchSize = phase.optimization().batchSize();
    }

    @Override
    public void batchEnded(long batchesDone, int windowLength) {
        windows += batchSize;
        samples += (long) batchSize * windowLength;
    }

    @Override
    public void epochEnded(Epoch epoch) {
        fieldCalls += (double) (windows - windowsAtEpochStart) * epoch.train().getOrDefault("ode_calls_forward", 0.0);
        windowsAtEpochStart = windows;
        seconds = epoch.seconds();
    }

    @Override
    public void phaseEnded(Phase phase, String reason, Checkpoint best) {
        flop = flop(best.model(), (double) windows, (double) samples, fieldCalls);
    }

    /** Counts the field at each of its calls, the encoders of state and parameters once a window, and all else once a sample. */
    static double flop(Model model, double windows, double samples, double fieldCalls) {
        double total = 0;
        for (Map.Entry<String, Dense> layer : model.namedLayers().entrySet()) {
            String name = layer.getKey();
            double calls =
                    name.startsWith("latent_ode_func") || name.startsWith("NeuralODEFunc") ? fieldCalls : samples;
            boolean once = name.startsWith("state_encoder")
                    || name.startsWith("parameter_encoder")
                    || name.contains("from_param");
            total += 6.0 * layer.getValue().inputs() * layer.getValue().outputs() * (once ? windows : calls);
        }
        return total;
    }
}
