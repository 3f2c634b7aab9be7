package org.bnode4j.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bnode4j.training.internal.Runs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingTest {
    private final List<String> backends =
            List.of("plain", "simd", Nd4jBackend.start().name());

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"node", "bnode"})
    void trainingsFromOneSeedAgreeAndLoadOnTheOtherBackends(String kind) {
        Path data = Runs.lag(folder);
        Map<String, Runs.Heard> runs = new HashMap<>();
        for (String backend : backends) {
            runs.put(backend, Runs.train(Runs.plan(kind, data, "backend=" + backend), folder.resolve(backend)));
        }
        Runs.Heard exact = runs.get("plain");
        assertThat(loss(exact, exact.epochs.size() - 1)).isLessThan(0.9 * loss(exact, 0));
        for (String trainedOn : backends) {
            Runs.Heard run = runs.get(trainedOn);
            assertThat(run.epochs).hasSameSizeAs(exact.epochs);
            for (int epoch = 0; epoch < exact.epochs.size(); epoch++) {
                assertThat(loss(run, epoch)).isCloseTo(loss(exact, epoch), withinPercentage(1e-3));
            }
            for (String loadedOn :
                    backends.stream().filter(other -> !other.equals(trainedOn)).toList()) {
                Runs.Heard loaded = Runs.train(
                        Runs.plan(
                                kind,
                                data,
                                "backend=" + loadedOn,
                                "training.load_trained_model_for_test=true",
                                "training.path_trained_model=" + folder.resolve(trainedOn)),
                        folder.resolve(trainedOn + "-on-" + loadedOn));
                assertThat(loaded.epochs).isEmpty();
                assertThat(loaded.test("rmse_states")).isCloseTo(run.test("rmse_states"), withinPercentage(1e-4));
            }
        }
    }

    private static double loss(Runs.Heard run, int epoch) {
        return run.epochs.get(epoch).validation().get("loss");
    }
}
