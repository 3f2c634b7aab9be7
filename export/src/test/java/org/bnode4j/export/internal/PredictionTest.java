package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bnode4j.data.Dataset;
import org.bnode4j.data.DatasetException;
import org.bnode4j.models.internal.Objective;
import org.bnode4j.models.internal.Tile;
import org.bnode4j.models.internal.Traces;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.models.internal.node.Node;
import org.bnode4j.models.internal.node.NodeObjective;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionTest {
    private static final TrainedModel TRAINED = Models.variants().get("node");

    /** Makes a file's arrays as {@code a}, in the model's order. */
    private static final String ARRAYS = """
            import sys, h5py, numpy as np
            random = np.random.default_rng(1)
            def draw(mean, deviation, n, T):
                return np.array(mean)[:, None] + np.array(deviation)[:, None] * random.uniform(-1, 1, (n, len(mean), T))
            def arrays(n=5, T=6):
                return dict(states=draw([300.1, 2e-6, -1], [20, 1e-6, 2], n, T), controls=draw([101325.3, .5], [10, .2], n, T),
                            parameters=draw([3, 7], [1, 0], n, 1)[:, :, 0], outputs=draw([-40, 1e4, 5], [3, 5e3, 1], n, T))
            def write(name, a, splits=("train", "test"), order=1, names=True, time=None, **more):
                with h5py.File(f"{sys.argv[1]}/{name}", "w") as f:
                    f["time"] = np.arange(a["controls"].shape[2] if "controls" in a else 6) / 4 if time is None else time
                    for role, values in a.items():
                        for split in splits:
                            f[f"{split}/{role}"] = values[:, ::order].astype("f4")
                        if names:
                            stem = dict(states="x", controls="u", parameters="p", outputs="y")[role]
                            f[role + "_names"] = [f"{stem}{v}" for v in range(values.shape[1])][::order]
                    for key, value in more.items():
                        f.pop(key, None)
                        f[key] = value
            a = arrays()
            """;

    @TempDir
    static Path export;

    @TempDir
    Path folder;

    @BeforeAll
    static void export() {
        Exporter.export(TRAINED, export, false);
    }

    private String python(String script) {
        return Python.with("h5py").run(ARRAYS + script, folder);
    }

    private Prediction.Result predict(String name, String split) {
        try (Simulator simulator = Simulator.of(Surrogate.load(export))) {
            return Prediction.run(simulator, folder.resolve(name), split, folder.resolve(name + ".out"));
        }
    }

    private Prediction.Result predictOnEngine(String name) {
        try (Simulator simulator = Simulator.of(TRAINED, Backend.simd(), 2)) {
            return Prediction.run(simulator, folder.resolve(name), null, folder.resolve(name + ".engine"));
        }
    }

    @Test
    void errorsAreThoseOfTrainingAndOfTheWrittenFileOverSeveralBlocks() {
        python("write('in', arrays(4200, 3), splits=['test'])");
        Prediction.Result result = predict("in", null);
        assertThat(result.trajectories()).isEqualTo(4200);
        assertThat(result.warnings()).isEmpty();
        String[] figures = python("""
                given, out = h5py.File(sys.argv[1] + "/in"), h5py.File(sys.argv[1] + "/in.out")
                assert out.attrs["format_version"] == 1 and list(out["time"]) == [0, .25, .5]
                assert list(out["states_names"].asstr()) == ["x0", "x1", "x2"] and list(out["outputs_units"].asstr()) == ["K", "", ""]
                rmse = lambda role: np.sqrt(((out[role + "_hat"][()].astype("f8") - given["test"][role][()]) ** 2).mean(axis=(0, 2)))
                print(np.sqrt(((rmse("states") / [20, 1e-6, 2]) ** 2).mean()), rmse("outputs")[1])
                """).split(" ");
        assertThat(result.metrics().get("rmse_states")).isCloseTo(Double.parseDouble(figures[0]), within(1e-9));
        assertThat(result.errors().get(4).name()).isEqualTo("y1");
        assertThat(result.errors().get(4).rmse()).isCloseTo(Double.parseDouble(figures[1]), within(1e-6));
        Map<String, Double> training = trainingMetrics("in");
        for (Prediction.Result each : List.of(result, predictOnEngine("in"))) {
            assertThat(each.metrics())
                    .hasSize(2)
                    .allSatisfy((name, value) -> assertThat(value).isCloseTo(training.get(name), within(1e-5)));
        }
    }

    private Map<String, Double> trainingMetrics(String name) {
        try (Dataset dataset = Dataset.openInput(folder.resolve(name));
                Tape tape = Backend.plain().newTape()) {
            Matching matching = new Matching(Signature.of(TRAINED), dataset);
            Windows all = matching.batch(dataset.read("test", matching.roles()));
            Tile tile = new Tile(tape, all, 0, all.count(), TRAINED.model().scaling(), null);
            Objective objective = NodeObjective.trajectory((Node) TRAINED.model(), TRAINED.solver());
            return objective.metrics(objective.evaluate(tile, new Traces(Traces.Detail.NONE, tile)));
        }
    }

    @Test
    void theOrderOfNamedVariablesDoesNotMatterAndUnnamedOnesGoByPosition() {
        python("""
                write("plain", a)
                write("reversed", dict(a, controls=np.concatenate([a["controls"], a["states"][:, :1]], 1)), order=-1)
                write("unnamed", a, names=False)
                write("start", dict(a, states=a["states"][:, :, :1], outputs=a["outputs"][:, :2]), splits=[""])
                """);
        Prediction.Result plain = predict("plain", null);
        assertThat(plain.split()).isEqualTo("test");
        assertThat(predict("reversed", null)).isEqualTo(plain);
        assertThat(predict("unnamed", null).warnings())
                .singleElement()
                .asString()
                .contains("states, controls, parameters, outputs are matched by position");
        Prediction.Result start = predict("start", null);
        assertThat(start.metrics()).isEmpty();
        assertThat(start.warnings()).singleElement().asString().contains("lacks outputs of the model: y2");
        for (String name : List.of("reversed", "unnamed", "start")) {
            assertThat(folder.resolve(name + ".out")).hasSameBinaryContentAs(folder.resolve("plain.out"));
        }
        try (Simulator bare = Simulator.of(Models.bare(TRAINED), Backend.plain(), 1)) {
            Prediction.Result result = Prediction.run(bare, folder.resolve("plain"), "train", folder.resolve("bare"));
            assertThat(result.warnings()).singleElement().asString().contains("by position");
            assertThat(result.metrics().get("rmse_states"))
                    .isCloseTo(plain.metrics().get("rmse_states"), within(1e-5));
        }
    }

    @Test
    void trajectoriesKeepTheirOwnTimesAndLengths() {
        python("""
                t = np.cumsum(random.uniform(.1, .6, (5, 6)), axis=1)
                t[1] = t[0]
                t[3, 4:] = np.nan
                write("in", a, splits=["test"], **{"test/time": t})
                """);
        assertThat(predict("in", null).failed()).isEmpty();
        predictOnEngine("in");
        python("""
                given, graph, engine = (h5py.File(sys.argv[1] + name) for name in ("/in", "/in.out", "/in.engine"))
                np.testing.assert_array_equal(graph["time"], given["test/time"])
                np.testing.assert_array_equal(np.isnan(graph["outputs_hat"][:, 0]), np.isnan(given["test/time"]))
                np.testing.assert_allclose(graph["states_hat"][:, 2], engine["states_hat"][:, 2], atol=4e-5)
                """);
    }

    @Test
    void warnsOfExtrapolationUnitsSpacingAndDivergence() {
        python("""
                a["controls"][1, 1, 2] = 2
                a["states"][3, 1, 0] = 3e38
                write("in", a, time=np.arange(6) * 5., controls_units=["degC", ""])
                """);
        Prediction.Result result = predict("in", null);
        assertThat(result.failed()).containsExactly(3);
        assertThat(result.metrics().get("rmse_states")).isFinite();
        assertThat(result.warnings()).hasSize(4);
        assertThat(String.join("\n", result.warnings()))
                .contains(
                        "u0 is in degC, but was trained in K",
                        "The samples are 5.0 apart, but those of the training data 0.25",
                        "In 2 of 5 trajectories the model extrapolates: x1 reaches 3.0E38",
                        "u1 reaches 2.0, but the training data spans 0.1 to 0.9",
                        "1 of 5 trajectories are not finite, and the errors leave them out: 3");
    }

    @Test
    void inputThatDoesNotFitIsRefusedAndNothingIsWritten() throws IOException {
        python("""
                write("renamed", a, controls_names=["u0", "valve"])
                write("short", dict(a, controls=a["controls"][:, :1]), names=False)
                write("splits", a, splits=["train", "validation"])
                write("late", a, time=np.arange(6) * 1e9)
                del a["controls"]
                write("uncontrolled", a)
                """);
        Map.of(
                        "renamed", "lacks controls of the model: u1. It has u0, valve.",
                        "short", "has 1 controls, but the model has 2",
                        "splits", "Choose one with --split: train, validation.",
                        "late", "unit of the training data",
                        "uncontrolled", "u0, u1. It has no controls.")
                .forEach((name, words) -> assertThatThrownBy(() -> predict(name, null))
                        .isInstanceOf(ExportException.class)
                        .hasMessageContaining(words));
        assertThatThrownBy(() -> predict("splits", "test"))
                .isInstanceOf(DatasetException.class)
                .hasMessageContaining("train, validation");
        try (Simulator simulator = Simulator.of(TRAINED, Backend.plain(), 1);
                Stream<Path> files = Files.list(folder)) {
            assertThatThrownBy(() ->
                            Prediction.run(simulator, folder.resolve("splits"), "train", folder.resolve("./splits")))
                    .isInstanceOf(ExportException.class)
                    .hasMessageContaining("would replace the input");
            assertThat(files).hasSize(5);
        }
    }
}
