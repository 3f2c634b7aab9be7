package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.bnode4j.runtime.Equations;
import org.bnode4j.runtime.Extrapolation;
import org.bnode4j.runtime.Graph;
import org.bnode4j.runtime.Inputs;
import org.bnode4j.runtime.Manifest;
import org.bnode4j.runtime.Simulation;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.runtime.SurrogateException;
import org.bnode4j.runtime.Trajectory;
import org.bnode4j.runtime.Variable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The runtime library, on real exports. */
class SurrogateTest {
    private static final Map<String, TrainedModel> VARIANTS = Models.variants();
    private static final double[] TIME = {0, 0.25, 0.35, 1.35};

    @TempDir
    static Path export;

    private static Surrogate surrogate;

    @TempDir
    Path folder;

    @BeforeAll
    static void load() {
        surrogate = Surrogate.load(
                Exporter.export(VARIANTS.get("all routes"), export, false).folder());
    }

    @AfterAll
    static void close() {
        surrogate.close();
    }

    private static Inputs inputs() {
        return new Inputs()
                .initialStates(310, 1e-6, 0)
                .control("u0", 101_330)
                .control("u1", 0.5)
                .parameters(3.5, 7);
    }

    private static void assertRefused(Runnable call, String... words) {
        assertThatThrownBy(call::run).isInstanceOf(SurrogateException.class).hasMessageContainingAll(words);
    }

    private static void assertClose(Variable variable, double actual, double expected) {
        assertThat(actual)
                .as(variable.name())
                .isCloseTo(expected, within(2e-5 * variable.deviation() + Math.ulp((float) expected)));
    }

    private static List<Variable> results(Manifest manifest) {
        return Stream.concat(
                        manifest.predictsStates() ? manifest.states().stream() : Stream.empty(),
                        manifest.outputs().stream())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fewest routes",
                "parameters only at the start",
                "states only",
                "outputs only",
                "dynamic",
                "dynamic deterministic",
                "mpc parameters deterministic",
                "mpc parameters triangular",
                "mpc without controls",
                "node",
                "node states only"
            })
    void stepsAndTheSeparateGraphsBothGiveTheRollout(String variant) {
        Solver euler = Solver.of(Method.EULER).withStepSize(0.5);
        Exporter.export(Models.trained(VARIANTS.get(variant).model(), euler), folder, false);
        try (Surrogate model = Surrogate.load(folder)) {
            Manifest manifest = model.manifest();
            Inputs inputs = new Inputs();
            manifest.states().forEach(state -> inputs.initialState(state.name(), state.mean() + state.deviation()));
            manifest.parameters().forEach(parameter -> inputs.parameter(parameter.name(), parameter.min()));
            BiFunction<Variable, Integer, Double> control = (u, k) -> u.mean() + Math.cos(2 * k) * u.deviation();
            manifest.controls().forEach(u -> inputs.control(u.name(), control.apply(u, 0)));
            Simulation simulation = model.start(inputs);
            Equations equations = model.equations(inputs);
            manifest.controls()
                    .forEach(u -> inputs.control(
                            u.name(),
                            IntStream.range(0, 4)
                                    .mapToDouble(k -> control.apply(u, k))
                                    .toArray()));
            Trajectory rollout = model.simulate(TIME, inputs);
            double[] state = equations.initialState();
            for (int k = 0; k < TIME.length; k++) {
                for (Variable u : manifest.controls()) {
                    simulation.set(u.name(), control.apply(u, k));
                    equations.set(u.name(), control.apply(u, k));
                }
                assertThat(simulation.time()).isCloseTo(TIME[k], within(1e-15));
                for (Variable result : results(manifest)) {
                    assertClose(result, simulation.get(result.name()), rollout.get(result.name())[k]);
                    assertClose(
                            result,
                            equations.decode(TIME[k], state).get(result.name())[0],
                            rollout.get(result.name())[k]);
                }
                double dt = TIME[Math.min(k + 1, 3)] - TIME[k];
                simulation.step(dt);
                int substeps = dt > 0.5 ? 2 : 1;
                for (int s = 0; s < substeps; s++) {
                    double[] rate = equations.derivative(state);
                    Arrays.setAll(state, i -> state[i] + dt / substeps * rate[i]);
                }
            }
        }
    }

    @Test
    void theManifestDescribesTheModel() {
        Manifest manifest = surrogate.manifest();
        assertThat(manifest.formatVersion()).isOne();
        assertThat(manifest.controls().get(0)).isEqualTo(new Variable("u0", "K", 101_305.3, 101_345.3, 101_325.3, 10));
        assertThat(manifest.sampleSpacing()).hasValue(0.25);
        assertThat(manifest.solver()).hasToString("rk4 in steps of at most 0.375");
        assertThat(manifest.testMetrics()).containsEntry("rmse_states", 0.03).containsEntry("loss", Double.NaN);
        assertThat(manifest.provenance()).containsEntry("seed", "7");
    }

    @Test
    void namesAndPositionsMeanTheSame() {
        Inputs named = new Inputs()
                .parameter("p1", 7)
                .parameter("p0", 3.5)
                .initialStates(0, 1e-6, 0)
                .initialState("x0", 310)
                .controls(new double[] {101_330}, new double[] {0.5, 0.5, 0.5, 0.5});
        Trajectory expected = surrogate.simulate(TIME, inputs());
        assertThat(surrogate.simulate(TIME, named).states()).isDeepEqualTo(expected.states());
        assertThat(expected.get("x2")).isEqualTo(expected.states()[2]);
        assertThat(expected.get("y1")).isEqualTo(expected.outputs()[1]);
    }

    @Test
    void aBatchOfSeveralCallsKeepsItsOrder() {
        double[] time = Draws.grid(12_000, 1e-4);
        List<Inputs> batch = IntStream.range(0, 5)
                .mapToObj(i -> inputs().initialState("x0", 280 + 10 * i))
                .toList();
        List<Trajectory> results = surrogate.simulate(time, batch);
        for (int i = 0; i < batch.size(); i++) {
            assertClose(
                    surrogate.manifest().states().get(0),
                    results.get(i).get("x0")[3],
                    surrogate.simulate(Arrays.copyOf(time, 4), batch.get(i)).get("x0")[3]);
        }
        assertThat(surrogate.simulate(time, List.of())).isEmpty();
    }

    @Test
    void aCopyGoesItsOwnWay() {
        Simulation original = surrogate.start(inputs()).set("u1", 0.7).step();
        Simulation copy = original.copy();
        double before = original.get("y0");
        double ahead = copy.step().get("y0");
        assertThat(original.get("y0")).isEqualTo(before).isNotEqualTo(ahead);
        assertThat(original.step().get("y0")).isEqualTo(ahead);
        assertThat(copy.time()).isEqualTo(0.5);
    }

    @Test
    void tellsWhichInputsLeaveTheirRanges() {
        assertThat(surrogate.extrapolations(inputs().control("u1", 0.1, 0.905))).isEmpty();
        assertThat(surrogate.extrapolations(
                        inputs().control("u1", 0.95, -0.5, 0.5).parameter("p1", 8)))
                .map(Extrapolation::toString)
                .containsExactly(
                        "u1 reaches -0.5, but the training data spans 0.1 to 0.9",
                        "p1 reaches 8.0, but the training data spans 7.0 to 7.0");
        assertThat(surrogate.start(inputs()).set("u0", 0).extrapolations())
                .map(Extrapolation::value)
                .containsExactly(0.0);
    }

    @Test
    void badInputIsRefusedWithWhatWasExpected() {
        assertRefused(() -> surrogate.simulate(TIME, inputs().initialStates(1, 2)), "Expected 3 states, but got 2");
        assertRefused(
                () -> surrogate.simulate(TIME, inputs().control("u1", 1, 2)), "\"u1\" has 2 values", "needs 1, or 4");
        assertRefused(() -> surrogate.simulate(TIME, inputs().control("u2", 1)), "no control \"u2\"", "u0, u1");
        assertRefused(
                () -> surrogate.simulate(TIME, List.of(inputs(), new Inputs())), "Trajectory 1", "\"x0\" has no value");
        assertRefused(
                () -> surrogate.simulate(TIME, inputs().control("u1", 0, 0, Double.NaN, 0)),
                "\"u1\" is NaN at sample 2");
        assertRefused(() -> surrogate.simulate(TIME, inputs().parameter("p0", 1e39)), "\"p0\"", "float32");
        assertRefused(() -> surrogate.simulate(new double[0], inputs()), "at least one time");
        assertRefused(() -> surrogate.simulate(new double[] {0, 2, 1}, inputs()), "time 2 is 1.0, after 2.0");
        assertRefused(() -> surrogate.simulate(new double[] {0, 1e12}, inputs()), "unit of the training data");
        assertRefused(
                () -> surrogate.simulate(TIME, inputs()).get("u0"), "no result \"u0\"", "x0, x1, x2", "y0, y1, y2");
        assertRefused(() -> surrogate.start(inputs()).set("u0", Double.NaN), "\"u0\" is NaN");
        assertRefused(() -> surrogate.start(inputs()).step(Double.NaN), "must be finite");
        assertRefused(() -> surrogate.start(inputs()).step(-1), "not negative");
        assertRefused(() -> surrogate.equations(inputs()).derivative(new double[2]), "needs 5 values");
        assertRefused(() -> surrogate.graph("ode"), "no graph \"ode\"", "latent_ode");
        Graph encoder = surrogate.graph("encoder_parameters");
        assertRefused(() -> encoder.run(Map.of("p", new double[2])), "takes [x (batch, 2)], but got [p]");
        assertRefused(() -> encoder.run(Map.of("x", new double[3])), "x (batch, 2)", "but got 3");
        assertRefused(() -> encoder.run(Map.of("x", new double[0])), "x (batch, 2)", "but got 0");
        assertRefused(() -> encoder.run(Map.of("x", new double[] {0, Double.NaN})), "Value 1 of x is NaN");
    }

    @Test
    void aDivergingStepIsRefusedAndLeavesTheSimulationUsable() {
        Exporter.export(Models.bare(Models.trained(Models.stable(1), Models.RK4)), folder, false);
        try (Surrogate bare = Surrogate.load(folder)) {
            Inputs inputs = new Inputs()
                    .initialStates(300, 0, 0)
                    .control("controls0", 1e5)
                    .control("controls1", 0);
            Simulation simulation = bare.start(inputs);
            assertRefused(() -> simulation.step(1e20), "diverges");
            assertRefused(simulation::step, "sample spacing", "step(dt)");
            assertThat(simulation.step(0.1).get("states0"))
                    .isEqualTo(bare.start(inputs).step(0.1).get("states0"));
            assertThat(bare.simulate(new double[] {0, 1e20}, inputs).isFinite()).isFalse();
            assertThat(bare.extrapolations(inputs)).isEmpty();
        }
    }

    @Test
    void aBadExportIsRefusedWithWhatWasExpected() throws IOException {
        assertRefused(() -> Surrogate.load(folder.resolve("absent")), "absent does not exist");
        assertRefused(() -> Surrogate.load(folder), "model.json is missing");
        Exporter.export(VARIANTS.get("node"), folder, false);
        Path manifest = folder.resolve("model.json");
        String text = Files.readString(manifest);
        assertRefused(() -> Surrogate.load(manifest), "is a file");
        Files.writeString(manifest, text.replace("\"format_version\" : 1", "\"format_version\" : 2"));
        assertRefused(() -> Surrogate.load(folder), "format version 2", "up to version 1");
        Files.writeString(manifest, text.replace("[ \"states\", \"outputs\" ]", "[ \"outputs\" ]"));
        assertRefused(() -> Surrogate.load(folder), "lists 0 states, but rollout.onnx has 3");
        Files.writeString(manifest, text);
        Files.copy(export.resolve("step.onnx"), folder.resolve("step.onnx"), StandardCopyOption.REPLACE_EXISTING);
        assertRefused(() -> Surrogate.load(folder), "step.onnx is damaged or from another export");
        Files.delete(folder.resolve("rollout.onnx"));
        assertRefused(() -> Surrogate.load(folder), "rollout.onnx is missing");
    }

    @Test
    void loadsFromAJarWithTheCallersOptions() throws Exception {
        Path jar = folder.resolve("models.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.list(export)) {
            for (Path file : files.toList()) {
                out.putNextEntry(new JarEntry("models/a/" + file.getFileName()));
                Files.copy(file, out);
            }
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()});
                OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            Thread.currentThread().setContextClassLoader(loader);
            options.setOptimizedModelFilePath(folder.resolve("optimised.onnx").toString());
            options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.BASIC_OPT);
            try (Surrogate packed = Surrogate.loadResource("/models/a/", options)) {
                assertClose(
                        packed.manifest().states().get(0),
                        packed.simulate(TIME, inputs()).get("x0")[3],
                        surrogate.simulate(TIME, inputs()).get("x0")[3]);
            }
            assertThat(folder.resolve("optimised.onnx")).exists();
            assertRefused(() -> Surrogate.loadResource("models/b"), "models/b/model.json on the class path is missing");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void threadsShareASurrogateAndSurviveItsClosing() throws Exception {
        Surrogate shared = Surrogate.load(export);
        CountDownLatch busy = new CountDownLatch(4);
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<Future<?>> threads = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Inputs own = inputs().initialState("x0", 280 + 10 * i);
            double[] expected = surrogate.simulate(TIME, own).get("y0");
            threads.add(pool.submit(() -> {
                for (int call = 0; ; call++) {
                    assertThat(shared.simulate(TIME, own).get("y0")).isEqualTo(expected);
                    if (call == 100) {
                        busy.countDown();
                    }
                }
            }));
        }
        boolean reached = busy.await(1, TimeUnit.MINUTES);
        shared.close();
        shared.close();
        pool.shutdown();
        assertThat(threads)
                .allSatisfy(thread -> assertThatThrownBy(thread::get).hasRootCauseMessage("The surrogate is closed."));
        assertThat(reached).isTrue();
    }
}
