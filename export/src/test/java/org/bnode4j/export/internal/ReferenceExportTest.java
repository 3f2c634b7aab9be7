package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.models.internal.ReferenceCase;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.runtime.Graph;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Exports the models of bnode-core's reference cases, and compares them with its own predictions. */
class ReferenceExportTest {
    @TempDir
    static Path exports;

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Outside.shared("reference/cases"))) {
            return files.map(file -> file.getFileName().toString().replace(".hdf5", ""))
                    .sorted()
                    .toList();
        }
    }

    private static double[] flat(HdfFile file, String path) {
        Object values = file.getDatasetByPath(path).getDataFlat();
        return IntStream.range(0, Array.getLength(values))
                .mapToDouble(i -> Array.getDouble(values, i))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("names")
    void theGraphsAgreeWithTheEngineAndWithBnodeCore(String name) {
        ReferenceCase reference = new ReferenceCase(name);
        TrainedModel trained = Models.trained(reference.model, reference.solver());
        ExportResult result = Exporter.export(trained, exports.resolve(name), false);
        Agreement.assertChecked(result);
        if (name.equals("node_collocation")) {
            return; // It has no trajectories.
        }
        try (HdfFile file = new HdfFile(Outside.shared("reference/cases/" + name + ".hdf5"));
                Surrogate surrogate = Surrogate.load(result.folder())) {
            Graph rollout = surrogate.graph("rollout");
            double[] time = flat(file, "batch/time");
            double[] states = flat(file, "batch/states");
            Map<String, double[]> inputs = new HashMap<>();
            for (String input : rollout.inputNames()) {
                inputs.put(
                        input,
                        input.equals("initial_states")
                                ? IntStream.range(0, states.length / time.length)
                                        .mapToDouble(i -> states[i * time.length])
                                        .toArray()
                                : flat(file, "batch/" + input));
            }
            Map<String, double[]> results = rollout.run(inputs);
            for (Signal signal : trained.model().predicted()) {
                double[] expected = flat(file, "evaluation/" + signal.key() + "_hat");
                assertThat(results.get(signal.key())).hasSameSizeAs(expected);
                assertThat(Difference.between(
                                expected,
                                results.get(signal.key()),
                                trained.model().scaling().of(signal),
                                time.length))
                        .isLessThan(name.endsWith("_exact") ? 1e-3 : Agreement.BOUND);
            }
        }
    }
}
