package org.bnode4j.simulation.internal.preparation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.bnode4j.data.Dataset;
import org.bnode4j.data.Role;
import org.bnode4j.data.Trajectory;
import org.bnode4j.data.Variable;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.internal.generation.Workbench;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
    @TempDir
    static Path source;

    @TempDir
    Path folder;

    private List<String> notices = List.of();

    /** As bnode-core writes it. Sample i has p = i, T = 300 + i + 10 t and Q = 1000 t^2, and sample 3 failed. */
    @BeforeAll
    static void writeRawFile() {
        Python.with("h5py").run("""
                import sys, h5py, numpy as np
                t = np.arange(0, 1.05, 0.1)
                i = np.arange(21.0)[:, None]
                with h5py.File(sys.argv[1], 'w') as f:
                    f['time'] = t
                    f['states'] = np.stack([300 + i + 10 * t, 1000 * t**2 + 0 * i], 1)
                    f['states_der'] = np.stack([10 + 0 * (i + t), 2000 * t + 0 * i], 1)
                    f['outputs'] = (i + t)[:, None].astype('f4')
                    f['parameters'] = i
                    f['states'][3] = np.inf
                    f['logs/completed'] = i[:, 0] != 3
                    for role, names in dict(states='T Q', states_der='der(T) der(Q)', outputs='y', parameters='p').items():
                        f[role + '_names'] = np.array(names.split(), dtype='S')
                """, source.resolve("raw.h5"));
    }

    private List<Path> prepare(String... overrides) {
        Workbench bench = new Workbench(folder);
        notices = bench.notices;
        Stream<String> external = Stream.of(
                "R.modelName=m", "R.raw_data_from_external_source=true", "R.raw_data_path=" + source.resolve("raw.h5"));
        return bench.prepare(Stream.concat(external, Stream.of(overrides)).toArray(String[]::new));
    }

    private static List<Trajectory> read(Path file, String split) {
        try (Dataset dataset = Dataset.open(file)) {
            return dataset.read(split, EnumSet.allOf(Role.class));
        }
    }

    private static List<Integer> samples(Path file, String split) {
        return read(file, split).stream()
                .map(each -> (int) each.values(Role.PARAMETERS).get(0, 0))
                .toList();
    }

    @Test
    void eachSizeTakesItsShareOfEachSplit() {
        List<Path> files = prepare(
                "P.n_samples=[10, 99, 20]", "P.validation_fraction=0.3", "P.test_fraction=0.3", "P.dataset_suffix=a");
        assertThat(files)
                .map(file -> file.getFileName().toString())
                .containsExactly("m_v1__n-10_a_dataset.hdf5", "m_v1__n-20_a_dataset.hdf5");
        Path half = files.get(0);
        assertThat(samples(half, "train")).containsExactly(0, 1, 2, 4);
        assertThat(samples(half, "validation")).containsExactly(9, 10, 11);
        assertThat(samples(half, "test")).containsExactly(15, 16, 17);
        assertThat(samples(half, "common_validation")).containsExactly(9, 10, 11, 12, 13, 14);
        assertThat(samples(half, "common_test"))
                .isEqualTo(samples(files.get(1), "test"))
                .hasSize(6);
        assertThat(notices).hasSize(2).anyMatch(notice -> notice.contains("asks for 99"));
        assertThat(Setting.read(half.resolveSibling("m_v1__n-10_a_pModel_config.yaml"))
                        .flatten())
                .containsEntry("dataset_prep.test_idx_start", "14");
    }

    @Test
    void filtersSeeRawValuesAtAllTimes() {
        Path file = prepare(
                        "+P.filter_trajectories_limits={T: [301, .inf]}",
                        "+P.filter_trajectories_expression={y: ['# > 7.5', 'np.abs(# - 5.5) < 0.01']}",
                        "+P.transforms={T: temperature_k_to_degC}",
                        "P.end_time=0.3",
                        "P.validation_fraction=0",
                        "P.test_fraction=0")
                .get(0);
        assertThat(samples(file, "train")).containsExactly(1, 2, 4, 6);
        assertThat(read(file, "train").get(0).length()).isEqualTo(4);
        assertThat(notices)
                .containsExactly("Keeping 4 of 21 samples: 1 did not complete, 1 left the limits of T, 15 met a"
                        + " condition on y.");
    }

    @ParameterizedTest
    @CsvSource({
        "T, temperature_k_to_degC, 31.85, 10, degC",
        "Q, power_w_to_kw, 0.25, 1, kW",
        "T, differentiate, 10, 0, ''",
        "T, evaluate_python_#**2 + #, 93330, 6110, ''",
        "T, evaluate_python_np.log(#), 5.720311776607412, 0.03278688524590164, ''"
    })
    void aTransformedStateKeepsItsDerivative(String name, String transform, double value, double slope, String unit) {
        Path file = prepare(
                        "+P.transforms={" + name + ": '" + transform + "'}",
                        "P.states=[" + name + "]",
                        "P.outputs=null",
                        "P.parameters_remove=true",
                        "P.start_time=0.5")
                .get(0);
        Trajectory first = read(file, "train").get(0);
        assertThat(first.values(Role.STATES).get(0, 0)).isCloseTo(value, within(1e-9));
        assertThat(first.values(Role.STATES_DER).get(0, 0)).isCloseTo(slope, within(1e-8 * (1 + slope)));
        try (Dataset dataset = Dataset.open(file)) {
            assertThat(dataset.variables(Role.STATES)).containsExactly(new Variable(name, unit));
            assertThat(dataset.variables(Role.OUTPUTS)).isEmpty();
            assertThat(dataset.variables(Role.PARAMETERS)).isEmpty();
        }
    }

    @Test
    void theSplineAgreesWithSciPy() {
        double[] times = {0, 1, 2, 3.5, 4, 6, 7, 9};
        double[] values = {0, 1, 4, 2, 2.5, -1, 3, 0};
        // From Akima1DInterpolator(times, values, method="makima") in SciPy 1.17.
        double[] first = {0, 1.558139535, 0.333333333, 0.120603015, 0.266666667, 0.069620253, 1.72556391, -3.1875};
        double[] second = {
            2.88372093, 11.100775194, -6.383026242, 9.968509213, -5.852953586, 20.270391168, -4.76362782, -0.14943609
        };
        assertThat(ModifiedAkima.firstDerivatives(times, values)).containsExactly(first, within(1e-9));
        assertThat(ModifiedAkima.secondDerivatives(times, values)).containsExactly(second, within(1e-9));
    }

    @Test
    void nothingIsOverwrittenUnasked() {
        prepare("P.n_samples=[20]");
        assertThatThrownBy(() -> prepare("P.n_samples=[10, 20]")).hasMessageContaining("exists. Replace it with");
        assertThat(folder.resolve("data/datasets/m_v1__n-10")).doesNotExist();
        assertThat(prepare("P.n_samples=[10, 20]", "overwrite=true")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "P.states=[TT]| no 'TT' among its states. The nearest name is 'T'",
                "+P.transforms={T: celsius}| none of temperature_k_to_degC",
                "+P.transforms={T: 'evaluate_python_open(#)'}| dataset_prep.transforms.T",
                "+P.transforms={Q: 'evaluate_python_log(#)'}| turns Q into -Infinity in sample 0 at the time 0.0",
                "+P.filter_trajectories_limits={T: [0, 1]}| None of the 21 samples is left",
                "P.start_time=1| fewer than two of the raw times",
                "P.test_fraction=0.87| none of the 20 samples to train on"
            })
    void wrongSettingsAreNamed(String override, String message) {
        assertThatThrownBy(() -> prepare(override)).hasMessageContaining(message);
    }
}
