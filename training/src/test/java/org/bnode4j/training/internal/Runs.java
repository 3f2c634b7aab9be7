package org.bnode4j.training.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.data.DatasetWriter;
import org.bnode4j.data.Role;
import org.bnode4j.data.Samples;
import org.bnode4j.data.Trajectory;
import org.bnode4j.data.Variable;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.settings.internal.Composition;
import org.bnode4j.training.internal.loop.Epoch;
import org.bnode4j.training.internal.loop.TrainerState;
import org.bnode4j.training.internal.loop.TrainingListener;
import org.bnode4j.training.internal.plan.Phase;
import org.bnode4j.training.internal.plan.TrainingPlan;

/** A small dataset with a closed form, and short trainings on it. */
public final class Runs {
    /** A tiny model and 6 epochs of 4 batches, the first two of them a ramp from 4 to 12 samples. */
    private static final List<String> SHORT = List.of(
            "nn_model.network.linear_hidden_dim=12",
            "nn_model.network.n_linear_layers=2",
            "nn_model.training.main_training=[{batch_size: 40, batches_per_epoch: 4, max_epochs: 4, lr_start: 0.01,"
                    + " solver: rk4, evaluate_at_control_times: true, solver_step_size: auto, seq_len_train: 12,"
                    + " seq_len_epoch_start: 4, seq_len_increase_in_batches: 8}]");

    private Runs() {}

    /** Writes x' = p (u - x) with the output 2 x + u, over 20 samples, with times and values in units of their own. */
    public static Path lag(Path file, double timeUnit, double valueUnit, String... splits) {
        double[] times =
                IntStream.range(0, 20).mapToDouble(k -> 0.25 * k * timeUnit).toArray();
        Map<Role, List<Variable>> variables = Map.of(
                Role.STATES, List.of(new Variable("x", "m")),
                Role.CONTROLS, List.of(new Variable("u", "m")),
                Role.PARAMETERS, List.of(new Variable("p", "")),
                Role.OUTPUTS, List.of(new Variable("y", "m"), new Variable("pressure", "Pa")));
        Random random = new Random(1);
        try (DatasetWriter writer = DatasetWriter.create(file, variables, times)) {
            for (String split : splits) {
                writer.append(
                        split,
                        Stream.generate(() -> trajectory(times, valueUnit, random))
                                .limit(split.equals("train") ? 50 : 9)
                                .toList());
            }
            writer.commit();
        }
        return file;
    }

    public static Path lag(Path folder) {
        return lag(folder.resolve("lag.hdf5"), 1, 1, "train", "validation", "test");
    }

    private static Trajectory trajectory(double[] times, double unit, Random random) {
        float[] states = new float[times.length];
        float[] controls = new float[times.length];
        float[] outputs = new float[2 * times.length];
        double rate = 0.5 + random.nextDouble();
        double x = random.nextGaussian();
        for (int k = 0; k < times.length; k++) {
            double u = random.nextGaussian();
            states[k] = (float) (x * unit);
            controls[k] = (float) (u * unit);
            outputs[2 * k] = (float) ((2 * x + u) * unit);
            outputs[2 * k + 1] = k % 2 == 0 ? 101325f : Math.nextUp(101325f);
            x = u + (x - u) * Math.exp(-0.25 * rate);
        }
        return Trajectory.of(
                times,
                Map.of(
                        Role.STATES, Samples.of(1, states),
                        Role.CONTROLS, Samples.of(1, controls),
                        Role.PARAMETERS, Samples.of(1, new float[] {(float) rate}),
                        Role.OUTPUTS, Samples.of(2, outputs)));
    }

    /** Returns a short training's plan. In the settings, {@code phase.} and {@code training.} stand for their full paths. */
    public static TrainingPlan plan(String kind, Path dataset, String... settings) {
        List<String> all = new ArrayList<>(List.of("nn_model=" + kind, "dataset_path=" + dataset));
        all.addAll(SHORT);
        if (kind.equals("bnode")) {
            Stream.of("states", "controls", "parameters")
                    .forEach(role -> all.add("nn_model.network.lat_" + role + "_dim=3"));
        }
        Stream.of(settings)
                .map(setting -> setting.replaceFirst("^phase\\.", "training.main_training.0.")
                        .replaceFirst("^(training|network)\\.", "nn_model.$0"))
                .forEach(all::add);
        return TrainingPlan.of(Composition.builtIn(TrainingPlan.PRIMARY, all.toArray(new String[0])));
    }

    /** Trains into a folder and returns what a listener heard. */
    public static Heard train(TrainingPlan plan, Path folder) {
        Heard heard = new Heard();
        TrainingJob.start(plan, folder.getParent(), folder, false).run(heard, () -> false);
        return heard;
    }

    /** Keeps what it is told. */
    public static class Heard implements TrainingListener {
        public final List<String> notices = new ArrayList<>();
        public final List<Integer> lengths = new ArrayList<>();
        public final List<Epoch> epochs = new ArrayList<>();
        public final List<String> reasons = new ArrayList<>();
        public final List<TrainerState> states = new ArrayList<>();
        public Map<String, Map<String, Double>> metrics;

        @Override
        public void notice(String message) {
            notices.add(message);
        }

        @Override
        public void batchEnded(long batchesDone, int windowLength) {
            lengths.add(windowLength);
        }

        @Override
        public void epochEnded(Epoch epoch) {
            epochs.add(epoch);
        }

        @Override
        public void phaseEnded(Phase phase, String reason, Checkpoint best) {
            reasons.add(reason);
        }

        @Override
        public void reached(TrainerState state, boolean lasting) {
            states.add(state);
        }

        @Override
        public void finished(Map<String, Map<String, Double>> bySplit) {
            metrics = bySplit;
        }

        public double test(String metric) {
            return metrics.get("test").get(metric);
        }
    }
}
