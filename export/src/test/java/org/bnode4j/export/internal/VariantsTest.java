package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bnode4j.models.internal.store.TrainedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VariantsTest {
    private static final Map<String, TrainedModel> VARIANTS = Models.variants();
    private static final Map<String, ExportResult> RESULTS = new HashMap<>();
    private static final double[] UNEVEN = {1e6, 1e6 + 0.25, 1e6 + 0.3, 1e6 + 1.3, 1e6 + 1.5, 1e6 + 2.25};

    @TempDir
    static Path exports;

    static Set<String> names() {
        return VARIANTS.keySet();
    }

    private static ExportResult exported(String name) {
        return RESULTS.computeIfAbsent(name, key -> Exporter.export(VARIANTS.get(name), exports.resolve(name), false));
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyGraphAgreesWithTheEngine(String name) {
        Agreement.assertChecked(exported(name));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theRolloutAgreesAtOneTwoEvenAndUnevenTimes(String name) {
        TrainedModel trained = VARIANTS.get(name);
        for (double[] time :
                List.of(new double[] {3}, new double[] {-1, -0.5}, Draws.grid(9, Models.SPACING), UNEVEN)) {
            assertThat(Agreement.ofRollout(trained, exported(name).folder(), new Draws(trained, 3, time, 1)))
                    .as("%d times", time.length)
                    .isLessThan(Agreement.BOUND);
        }
    }

    @Test
    void onnxAndH5pyAcceptEveryFile() {
        int graphs = names().stream()
                .mapToInt(name -> exported(name).differences().size())
                .sum();
        assertThat(Agreement.checkInPython(exports)).isEqualTo(graphs);
    }
}
