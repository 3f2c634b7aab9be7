package org.bnode4j.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.bnode4j.models.internal.Initialization;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Noise;
import org.bnode4j.models.internal.Normalization;
import org.bnode4j.models.internal.Objective;
import org.bnode4j.models.internal.Scaling;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Tally;
import org.bnode4j.models.internal.Tile;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.BnodeObjective;
import org.bnode4j.nn.Adam;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Workers;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.bnode4j.settings.internal.Composition;
import org.bnode4j.training.internal.plan.TrainingPlan;

/**
 * Times a BNODE's whole training step in the heat-flow shape, for windows of growing length. Once the record no longer
 * fits the heap, checkpoints take over. Arguments: the width, then the lengths; by default 128, 100, 500 and 5000.
 */
public final class WindowLength {
    private static final int BATCH = 64;
    private static final double SPACING = 0.002;
    private static final Duration PER_LENGTH = Duration.ofSeconds(6);
    private static final Map<Signal, Integer> SIZES = Map.of(
            Signal.STATES, 16, Signal.STATE_STEPS, 16, Signal.CONTROLS, 2, Signal.OUTPUTS, 48, Signal.OUTPUT_STEPS, 48);

    private WindowLength() {}

    /** Windows of random numbers, which cost the same to train on as real ones. */
    private static final class RandomWindows implements Windows {
        private static final double[] VALUES =
                new SplittableRandom(1).doubles(1 << 16, -1, 1).toArray();

        private final int length;

        RandomWindows(int length) {
            this.length = length;
        }

        @Override
        public int count() {
            return BATCH;
        }

        @Override
        public int length() {
            return length;
        }

        @Override
        public double time(int window, int sample) {
            return sample * SPACING;
        }

        @Override
        public void copy(Signal signal, int window, int sample, double[] into, int offset) {
            System.arraycopy(
                    VALUES, (window * 997 + sample * 64) % 65_000, into, offset, SIZES.getOrDefault(signal, 0));
        }
    }

    public static void main(String[] arguments) {
        List<String> given = List.of(arguments.length > 1 ? arguments : new String[] {"128", "100", "500", "5000"});
        TrainingPlan plan = TrainingPlan.of(
                Composition.builtIn(TrainingPlan.PRIMARY, "nn_model.network.linear_hidden_dim=" + given.get(0)));
        Map<Signal, Normalization> unit = new EnumMap<>(Signal.class);
        SIZES.forEach((signal, size) -> unit.put(
                signal,
                new Normalization(
                        new double[size],
                        DoubleStream.generate(() -> 1).limit(size).toArray())));
        Bnode model = (Bnode) plan.architecture().build(new Scaling(unit), SPACING);
        model.initialize(Initialization.Choice.DEFAULT, new SplittableRandom(2));
        Objective objective = new BnodeObjective(
                model, Objects.requireNonNull(plan.lastPhase().loss()), Solver.of(Method.RK4), 18);
        System.out.println("Width " + given.get(0) + ", " + BATCH + " windows, a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB\n");
        System.out.println(
                "| samples | ms a step | µs a sample | relative | GFLOP/s | recomputed |\n|---|---|---|---|---|---|");
        try (Workers workers = new Workers(Backend.simd(), Runtime.getRuntime().availableProcessors())) {
            double first = 0;
            for (String length : given.subList(1, given.size())) {
                Windows windows = new RandomWindows(Integer.parseInt(length));
                List<Tally> tallies = new ArrayList<>();
                double seconds = medianSeconds(() -> tallies.add(step(workers, model, objective, windows)));
                double perSample = seconds / windows.length();
                first = first == 0 ? perSample : first;
                Tally tally = tallies.get(0);
                double flop = BATCH * TrainingSpeed.flop(model, 1, windows.length(), tally.forwardCalls());
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.1f | %.0f | %.2f | %.0f | %.0f%% |%n",
                        length,
                        1e3 * seconds,
                        1e6 * perSample,
                        perSample / first,
                        flop / seconds / 1e9,
                        100 * tally.backwardCalls() / tally.forwardCalls());
            }
        }
    }

    /** The learning rate is 0, so that every step does the same work. */
    private static Tally step(Workers workers, Model model, Objective objective, Windows windows) {
        Layers layers = model.layers();
        double[] gradient = new double[layers.size()];
        Tally tally = Tally.sum(workers.differentiate(
                BATCH,
                layers,
                gradient,
                (tape, from, to) ->
                        objective.differentiate(new Tile(tape, windows, from, to, model.scaling(), Noise.keyed(3)))));
        if (!Double.isFinite(Adam.clip(gradient, 1))) {
            throw new IllegalStateException("The gradient is not finite.");
        }
        double[] weights = layers.values();
        new Adam(weights.length).step(weights, gradient, Adam.Rates.of(0));
        layers.set(weights);
        return tally;
    }

    private static double medianSeconds(Runnable step) {
        List<Long> times = new ArrayList<>();
        for (long end = System.nanoTime() + PER_LENGTH.toNanos(); times.size() < 5 || System.nanoTime() < end; ) {
            long start = System.nanoTime();
            step.run();
            times.add(System.nanoTime() - start);
        }
        Collections.sort(times);
        return (double) times.get(times.size() / 2) / 1e9;
    }
}
