package org.bnode4j.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bnode4j.testing.Outside;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideFilesTest {
    private static Path variant(String name) {
        return Outside.shared("inputs/variants/" + name + ".hdf5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gzip_shuffle",
                "resizable_latest",
                "big_endian_float64",
                "user_block",
                "unicode_names",
                "time_as_column",
                "train_only"
            })
    void otherWaysOfSavingGiveTheSameTrajectories(String name) {
        Map<String, List<Trajectory>> clean = Reading.everything(variant("clean"));
        clean.keySet().removeIf(split -> name.equals("train_only") && !split.equals("train"));
        assertThat(Reading.everything(variant(name))).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource({
        "inputs/variants/clean.hdf5, time, test/outputs, OUTPUTS",
        "inputs/variants/nanoseconds.hdf5, time, test/states, STATES",
        "inputs/variants/unix_milliseconds.hdf5, time, test/controls, CONTROLS",
        "inputs/variants/tiny_units.hdf5, time, test/states_der, STATES_DER",
        "inputs/variants/constant_output.hdf5, time, test/outputs, OUTPUTS",
        "reference/runs/bnode/dataset.hdf5, time, test/parameters, PARAMETERS",
        "inputs/published/codes_simple_ode.hdf5, timesteps, test, STATES"
    })
    void timesAndValuesAreThoseThatH5pyReads(String file, String time, String array, Role role) {
        Path path = Outside.shared(file);
        List<double[]> expected = Python.with("h5py")
                .run("""
                        import sys, h5py
                        with h5py.File(sys.argv[1]) as f:
                            values = f[sys.argv[3]][2]
                            for a in f[sys.argv[2]][()], values.T if '/' in sys.argv[3] else values:
                                print(*a.astype(float).ravel().tolist())
                        """, path, time, array)
                .lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Trajectory read = Reading.everything(path).get("test").get(2);
        assertThat(read.times()).isEqualTo(expected.get(0));
        assertThat(read.values(role)).isEqualTo(Samples.of(read.values(role).variables(), expected.get(1)));
    }

    @Test
    void aFileWithoutNamesDerivativesAndCommonSplitsHasTheSameValues() {
        Set<Role> roles = Set.of(Role.STATES, Role.CONTROLS, Role.OUTPUTS);
        try (Dataset clean = Dataset.open(variant("clean"));
                Dataset bare = Dataset.open(variant("no_names_no_common"))) {
            assertThat(bare.splits()).containsExactly("train", "validation", "test");
            bare.splits().forEach(split -> assertThat(bare.read(split, roles)).isEqualTo(clean.read(split, roles)));
        }
    }

    @Test
    void namesComeFromTheFile() {
        try (Dataset unicode = Dataset.open(variant("unicode_names"));
                Dataset codes = Dataset.open(Outside.shared("inputs/published/codes_simple_ode.hdf5"))) {
            assertThat(Reading.names(unicode, Role.STATES)).startsWith("ϑ Kühler[1]");
            assertThat(Reading.names(codes, Role.STATES)).containsExactly("A", "B", "C", "D", "E");
            assertThat(codes.splits().stream().map(codes::size)).containsExactly(500, 150, 50);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time_too_short     | train/states has the shape (19, 3, 41), but time has 40 samples, not 41
            time_falls         | at sample 18 (counted from 0)
            infinite_control   | train/controls has 1 unusable value: T_b is Infinity in trajectory 4 at sample 9
            axes_swapped       | (19, 41, 3), but time has 41 samples, so its last two axes seem to be swapped
            test_lacks_a_state | test/states has 2 variables, but train/states has 3
            no_trajectories    | train/states holds no trajectories
            cut_off            | cut off after 51124 of 102248 bytes
            lfs_pointer        | Git LFS pointer
            """)
    void brokenFilesAreRefusedWithCauseAndPlace(String name, String message) {
        Path path = Outside.shared("inputs/broken/" + name + ".hdf5");
        assertThat(Reading.refusal(path)).startsWith(path + ": ").contains(message);
    }
}
