package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.nn.Backend;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.testing.Python;

/** Comparisons of an export with the engine. */
final class Agreement {
    static final double BOUND = 1e-5;

    private Agreement() {}

    /** Returns the largest difference between an export's rollout and the engine's, relative to each variable's range. */
    static double ofRollout(TrainedModel trained, Path folder, Windows windows) {
        try (Simulator graph = Simulator.of(Surrogate.load(folder));
                Simulator engine = Simulator.of(trained, Backend.plain(), 1)) {
            Map<Signal, double[]> expected = engine.simulate(windows);
            Map<Signal, double[]> actual = graph.simulate(windows);
            assertThat(actual.keySet())
                    .containsExactlyElementsOf(trained.model().predicted());
            return actual.keySet().stream()
                    .mapToDouble(signal -> Difference.between(
                            expected.get(signal),
                            actual.get(signal),
                            trained.model().scaling().of(signal),
                            windows.length()))
                    .max()
                    .orElseThrow();
        }
    }

    static void assertChecked(ExportResult result) {
        assertThat(result.warnings()).isEmpty();
        assertThat(result.differences())
                .containsKeys("rollout.onnx", "initial_state.onnx", "step.onnx")
                .allSatisfy(
                        (file, difference) -> assertThat(difference).as(file).isBetween(0.0, BOUND));
    }

    /** Has Python check each graph and example file of the exports in a folder, and returns how many graphs it saw. */
    static int checkInPython(Path exports) {
        return Integer.parseInt(Python.with("onnx", "h5py").run("""
                import json, pathlib, sys
                import h5py, onnx
                seen = 0
                for manifest in pathlib.Path(sys.argv[1]).glob("*/model.json"):
                    described = json.loads(manifest.read_text())
                    assert sorted(described["files"] + ["model.json"]) == sorted(f.name for f in manifest.parent.iterdir())
                    for name, ports in described["graphs"].items():
                        model = onnx.load(str(manifest.parent / f"{name}.onnx"))
                        onnx.checker.check_model(model, full_check=True)
                        assert (model.ir_version, model.opset_import[0].version) == (8, 17)
                        metadata = {entry.key: entry.value for entry in model.metadata_props}
                        assert json.loads(metadata["states_names"]) == [v["name"] for v in described["variables"]["states"]]
                        assert json.loads(metadata["provenance"]) == described["provenance"]
                        shapes = lambda values: {
                            v.name: [d.dim_param or d.dim_value for d in v.type.tensor_type.shape.dim] for v in values}
                        assert shapes(model.graph.input) == ports["inputs"]
                        assert shapes(model.graph.output) == ports["outputs"]
                        sized = lambda shape: tuple({"batch_size": 7, "samples": 8}.get(n, n) for n in shape)
                        with h5py.File(manifest.parent / f"{name}_example_io.hdf5") as example:
                            assert {k: v[()].shape for k, v in example["inputs"].items()} == {
                                k: sized(shape) for k, shape in ports["inputs"].items()}
                            count = len(ports["outputs"])
                            keys = ["output"] if count == 1 else [f"output_{i}" for i in range(count)]
                            assert [example["outputs"][k][()].shape for k in keys] == [
                                sized(shape) for shape in ports["outputs"].values()]
                        seen += 1
                print(seen)
                """, exports));
    }
}
