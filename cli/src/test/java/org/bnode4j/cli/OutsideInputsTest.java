package org.bnode4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bnode4j.cli.Outcome.QUICK;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as users bring them, through the command line and with the default preset. */
class OutsideInputsTest {
    @TempDir
    Path folder;

    private Outcome train(String file, String... more) {
        return Outcome.of(
                folder,
                "train",
                "dataset_path=" + Outside.shared("inputs/" + file + ".hdf5"),
                QUICK,
                List.of(more),
                "-o",
                file);
    }

    private JsonNode testMetrics(String file, String kind) {
        assertThat(train(file, "nn_model=" + kind).succeeded().notices()).isEmpty();
        return Outcome.json(folder.resolve(file).resolve("metrics.json")).get("test");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bnode", "node"})
    void otherEncodingsAndUnitsGiveTheSameResult(String kind) {
        JsonNode clean = testMetrics("variants/clean", kind);
        for (String same : List.of(
                "gzip_shuffle",
                "resizable_latest",
                "big_endian_float64",
                "user_block",
                "unicode_names",
                "no_names_no_common",
                "time_as_column")) {
            assertThat(testMetrics("variants/" + same, kind)).as(same).isEqualTo(clean);
        }
        for (String scaled : List.of("nanoseconds", "unix_milliseconds", "tiny_units")) {
            assertThat(testMetrics("variants/" + scaled, kind).get("loss").asDouble())
                    .as(scaled)
                    .isCloseTo(clean.get("loss").asDouble(), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"constant_output, Q_b[1]", "train_only, no validation split"})
    void whatIsNoticedGetsOneLine(String file, String noticed) {
        assertThat(train("variants/" + file).succeeded().notices())
                .singleElement()
                .asString()
                .contains(noticed);
    }

    @ParameterizedTest
    @CsvSource({
        "time_too_short, 40;41",
        "time_falls, sample 18",
        "infinite_control, T_b;train;trajectory 4;sample 9",
        "axes_swapped, swap",
        "test_lacks_a_state, test/states",
        "no_trajectories, no trajectories",
        "cut_off, cut off",
        "lfs_pointer, LFS"
    })
    void aBrokenFileIsRefusedWithCauseAndPlace(String file, String parts) {
        Outcome outcome = train("broken/" + file);
        outcome.wasRefused(parts.split(";"));
        outcome.wasRefused(file + ".hdf5");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theCodesLayoutTrains() {
        assertThat(train("published/codes_simple_ode", "nn_model=node")
                        .succeeded()
                        .out())
                .contains("train", "validation", "test");
    }
}
