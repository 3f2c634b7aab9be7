package org.bnode4j.benchmarks;

import ai.onnxruntime.OrtException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.export.internal.Exporter;
import org.bnode4j.models.internal.Initialization;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Normalization;
import org.bnode4j.models.internal.Scaling;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.bnode.BnodeNetwork;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.bnode4j.runtime.Equations;
import org.bnode4j.runtime.Inputs;
import org.bnode4j.runtime.Manifest;
import org.bnode4j.runtime.Simulation;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.runtime.Variable;

/**
 * Prints what an export costs through the runtime library on one thread, and the memory over a million steps. Its
 * argument is the demo's export; without one it takes an untrained model of the demo's shape.
 */
public final class RuntimeSpeed {
    private static final int SAMPLES = 500;
    private static final int ROUNDS = 41;
    private static final int STEPS = 1_000_000;

    private final Surrogate surrogate;
    private final Manifest manifest;
    private final double spacing;
    private final double[] time;
    private final double[][] controls;
    private final String watched;

    private RuntimeSpeed(Surrogate surrogate) {
        this.surrogate = surrogate;
        this.manifest = surrogate.manifest();
        this.spacing = manifest.sampleSpacing().orElseThrow();
        this.time = IntStream.range(0, SAMPLES).mapToDouble(k -> k * spacing).toArray();
        this.controls = manifest.controls().stream()
                .map(u -> IntStream.range(0, SAMPLES)
                        .mapToDouble(k -> u.mean() + u.deviation() * Math.sin(k / 10.0))
                        .toArray())
                .toArray(double[][]::new);
        this.watched = manifest.states().get(0).name();
    }

    public static void main(String[] arguments) throws IOException, OrtException {
        Path folder = arguments.length > 0 ? Path.of(arguments[0]) : Path.of("target", "runtime-speed");
        if (arguments.length == 0) {
            Exporter.export(untrained(), folder, true);
        }
        try (Surrogate surrogate = Surrogate.load(folder);
                DirectGraphs direct = new DirectGraphs(folder)) {
            RuntimeSpeed speed = new RuntimeSpeed(surrogate);
            speed.printTimes(direct);
            speed.printMemory();
        }
    }

    private void printTimes(DirectGraphs direct) {
        List<Inputs> batch = Collections.nCopies(64, start().controls(controls));
        List<DoubleSupplier> ways = List.of(
                () -> stepped(false),
                () -> stepped(true),
                () -> surrogate.simulate(time, batch.get(0)).get(watched)[SAMPLES - 1],
                this::withEquations,
                () -> withOnnxRuntime(direct),
                () -> surrogate.simulate(time, batch).get(0).get(watched)[SAMPLES - 1]);
        double[][] micros = new double[ways.size()][ROUNDS];
        double[] ends = new double[ways.size()];
        // The ways take turns, so that a busy moment slows them all. The rounds below 0 warm up.
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            for (int way = 0; way < ways.size(); way++) {
                long before = System.nanoTime();
                ends[way] = ways.get(way).getAsDouble();
                micros[way][Math.max(round, 0)] = (System.nanoTime() - before) / 1e3 / SAMPLES;
            }
        }
        DoubleSummaryStatistics spread = Arrays.stream(ends).summaryStatistics();
        if (!(spread.getMax() - spread.getMin()
                < 1e-3 * manifest.states().get(0).deviation())) {
            throw new IllegalStateException("The ways must compute the same, but end at " + Arrays.toString(ends));
        }
        double[] median = Stream.of(micros)
                .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[ROUNDS / 2])
                .toArray();
        System.out.printf(
                Locale.ROOT,
                """
                Median of %d runs over %d samples, on one thread

                | way | microseconds a sample |
                |---|---|
                | `set` and `step` | %.1f |
                | `set`, `get` and `step` | %.1f |
                | `simulate` | %.1f |
                | the separate graphs, through `Equations` | %.1f |
                | the separate graphs, through ONNX Runtime's own API | %.1f |
                | `simulate`, for each of a batch of 64 | %.1f |

                `simulate` is %.1f times as fast as `Equations`, and %.1f times as fast as ONNX Runtime's own API.
                """,
                ROUNDS,
                SAMPLES,
                median[0],
                median[1],
                median[2],
                median[3],
                median[4],
                median[5] / batch.size(),
                median[3] / median[2],
                median[4] / median[2]);
    }

    private Inputs start() {
        Function<List<Variable>, double[]> means =
                variables -> variables.stream().mapToDouble(Variable::mean).toArray();
        Inputs inputs = new Inputs()
                .initialStates(means.apply(manifest.states()))
                .parameters(means.apply(manifest.parameters()));
        return inputs.controls(
                Stream.of(controls).map(series -> Arrays.copyOf(series, 1)).toArray(double[][]::new));
    }

    private void setControls(int sample, BiConsumer<String, Double> set) {
        for (int v = 0; v < controls.length; v++) {
            set.accept(manifest.controls().get(v).name(), controls[v][sample]);
        }
    }

    private double stepped(boolean reading) {
        Simulation simulation = surrogate.start(start());
        double value = 0;
        for (int k = 0; k < SAMPLES; k++) {
            setControls(k, simulation::set);
            value = reading || k == SAMPLES - 1 ? simulation.get(watched) : value;
            simulation.step();
        }
        return value;
    }

    /** The rollout's work by hand: each sample is encoded and decoded once, with a step between. */
    private double withEquations() {
        Equations equations = surrogate.equations(start());
        double[] z = equations.initialState();
        double value = 0;
        for (int k = 0; k < SAMPLES; k++) {
            setControls(k, equations::set);
            value = equations.decode(time[k], z).get(watched)[0];
            advance(z, equations::derivative);
        }
        return value;
    }

    /** The same as an application without the runtime library does it. */
    private double withOnnxRuntime(DirectGraphs direct) {
        double[] z = surrogate.equations(start()).initialState();
        double value = 0;
        for (int k = 0; k < SAMPLES; k++) {
            int sample = k;
            double[] input = direct.encodeControls(
                    Stream.of(controls).mapToDouble(series -> series[sample]).toArray());
            value = direct.decode(z, input)[0];
            advance(z, at -> direct.derivative(at, input));
        }
        return value;
    }

    /** Takes a step of the 3/8 rule in place. */
    private void advance(double[] z, UnaryOperator<double[]> field) {
        double h = spacing;
        double[] at = new double[z.length];
        double[] k1 = field.apply(z);
        Arrays.setAll(at, i -> z[i] + h * k1[i] / 3);
        double[] k2 = field.apply(at);
        Arrays.setAll(at, i -> z[i] + h * (k2[i] - k1[i] / 3));
        double[] k3 = field.apply(at);
        Arrays.setAll(at, i -> z[i] + h * (k1[i] - k2[i] + k3[i]));
        double[] k4 = field.apply(at);
        Arrays.setAll(z, i -> z[i] + h * (k1[i] + 3 * (k2[i] + k3[i]) + k4[i]) / 8);
    }

    private void printMemory() throws IOException {
        System.out.println("\n| steps | live heap, MiB | resident, MiB |\n|---|---|---|");
        Simulation simulation = surrogate.start(start());
        for (int step = 1; step <= STEPS; step++) {
            setControls(step % SAMPLES, simulation::set);
            simulation.step();
            if (step % (STEPS / 4) == 0) {
                System.gc();
                long heap = Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory();
                System.out.printf(Locale.ROOT, "| %d | %.1f | %s |%n", step, heap / 0x1p20, resident());
            }
        }
    }

    private static String resident() throws IOException {
        Path status = Path.of("/proc/self/status");
        Matcher size =
                Pattern.compile("VmRSS:\\s*(\\d+) kB").matcher(Files.exists(status) ? Files.readString(status) : "");
        return size.find() ? String.valueOf(Long.parseLong(size.group(1)) >> 10) : "known on Linux only";
    }

    private static TrainedModel untrained() {
        Map<Signal, Integer> sizes = Map.of(Signal.STATES, 16, Signal.CONTROLS, 2, Signal.OUTPUTS, 48);
        Map<Signal, Normalization> scales = new EnumMap<>(Signal.class);
        sizes.forEach((signal, size) -> scales.put(
                signal,
                new Normalization(
                        new double[size],
                        DoubleStream.generate(() -> 1).limit(size).toArray())));
        Map<String, Object> network = new HashMap<>(Map.of(
                "nLinearLayers", 4,
                "linearHiddenDim", 64,
                "activation", "ELU",
                "latStatesDim", 16,
                "latControlsDim", 16,
                "latOdeType", "VARIANCE_CONSTANT",
                "timeScale", Map.of()));
        Stream.of("predictStates", "controlsToStateEncoder", "controlsToDecoder")
                .forEach(flag -> network.put(flag, true));
        Model model =
                new ObjectMapper().convertValue(network, BnodeNetwork.class).build(new Scaling(scales), 0.002);
        model.initialize(Initialization.Choice.DEFAULT, new SplittableRandom(1));
        damp(model);
        Function<Signal, List<ModelCard.Variable>> named =
                signal -> IntStream.range(0, model.scaling().size(signal))
                        .mapToObj(v -> new ModelCard.Variable(signal.key() + v, "", null, null))
                        .toList();
        ModelCard card = new ModelCard(
                named.apply(Signal.STATES),
                named.apply(Signal.CONTROLS),
                List.of(),
                named.apply(Signal.OUTPUTS),
                0.002,
                Map.of(),
                Map.of());
        return new TrainedModel(model, card, Solver.of(Method.RK4).withStepSize(0.003), Map.of(), "");
    }

    /** Makes the state decay through each layer's first units, which keeps a million steps finite. */
    private static void damp(Model model) {
        model.namedLayers().forEach((name, layer) -> {
            if (name.startsWith("latent_ode_func")) {
                double[] weight = layer.weight();
                Arrays.setAll(weight, i -> weight[i] / 10);
                for (int unit = 0; unit < 16; unit++) {
                    weight[unit * layer.inputs() + unit] += layer.outputs() == 16 ? -1 : 1;
                }
                layer.setWeight(weight);
            }
        });
    }
}
