package org.bnode4j.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() {
        H5pyFiles.write(folder, """
                import hashlib
                write('named', {
                    'states_names': np.array([name.encode() for name in ('ϑ', ' b ', 'c')]),
                    'states_units': ['°C', '', 'm'],
                    'outputs_names': 'y',
                    'controls_names': [['ü'.encode()], [b'v']],
                    'train/states_der': values(), 'train/controls': values(v=2), 'train/outputs': values(v=1),
                    'train/parameters': np.ones((5, 1)), 'padding': np.ones(100000)})
                open('named.sha256', 'w').write(hashlib.sha256(open('named.h5', 'rb').read()).hexdigest())
                write('splits', {name + '/states': values(n) for n, name in
                    enumerate(['common_test', 'common_validation', 'test', 'val'], 1)})
                swapped = values().transpose(0, 2, 1)
                write('codes', {'time': None, 'train/states': None, 'train': swapped, 'val': swapped[:2],
                    'train_params': values()[:, :2, 0], 'val_params': values()[:2, :2, 0]},
                    {'labels': ['H₂', 'O', 'C']})
                write('codes_timed', {'time': None, 'train/states': None, 'train': swapped, 'timesteps': np.arange(7) / 4},
                    {'labels': np.array([b'A', b'Bb', b'C'])})

                own = changed(np.arange(5)[:, None] + np.arange(7.), (np.s_[1, 3:], np.nan))
                write('own', {'train/time': own, 'train/states': changed(values(), (np.s_[1, :, 3:], np.nan)),
                    'test/states': values()})
                write('own_lengths', {'time': None, 'train/time': np.arange(7), 'test/time': [[0, 2]], 'test/states': values(1, 3, 2)})
                start = 1_700_000_000_000_000_000
                write('nanoseconds', {'time': start + 1 + 100 * np.arange(7)})
                write('own_nanoseconds', {'train/time': start + 1 + 100 * np.indices((5, 7)).sum(0)})
                write('whole_seconds', {'time': start + 10 ** 9 * np.arange(7)})

                bare = {'train/states': None}
                write('root', {**bare, 'states': values(), 'controls': values(v=2)})
                write('root_start', {**bare, 'states': values(t=1), 'controls': values(v=2)})
                write('root_initial', {**bare, 'initial_states': values()[:, :, 0], 'controls': values(v=2)})
                write('test_initial', {**bare, 'test/initial_states': values()[:, :, 0], 'test/controls': values(v=2)})
                write('no_states', {**bare, 'controls': values(v=2)})
                write('nothing', bare)
                """);
    }

    private static Dataset open(String name) {
        return Dataset.open(folder.resolve(name + ".h5"));
    }

    @Test
    void namesAndUnitsAreReadInEverySpellingAndMadeUpWhereMissing() {
        try (Dataset dataset = open("named")) {
            assertThat(dataset.layout()).isEqualTo("bnode");
            assertThat(dataset.variables(Role.STATES))
                    .containsExactly(new Variable("ϑ", "°C"), new Variable("b", ""), new Variable("c", "m"));
            assertThat(Reading.names(dataset, Role.CONTROLS)).containsExactly("ü", "v");
            assertThat(Reading.names(dataset, Role.OUTPUTS)).containsExactly("y");
            assertThat(Reading.names(dataset, Role.STATES_DER)).containsExactly("der(ϑ)", "der(b)", "der(c)");
            assertThat(Reading.names(dataset, Role.PARAMETERS)).containsExactly("parameter_0");
            assertThat(Reading.ALL.stream().filter(dataset::hasNames))
                    .containsExactly(Role.STATES, Role.CONTROLS, Role.OUTPUTS);
        }
    }

    @Test
    void onlyTheRolesAskedForAreRead() {
        try (Dataset dataset = open("named")) {
            Trajectory read = dataset.read("train", Set.of(Role.CONTROLS)).get(3);
            assertThat(read.values(Role.CONTROLS)).isEqualTo(H5pyFiles.values(3, 2, 7));
            assertThat(read.values(Role.STATES).variables()).isZero();
        }
    }

    @Test
    void theHashIsThatOfTheFile() throws IOException {
        try (Dataset dataset = open("named")) {
            assertThat(dataset.sha256()).isEqualTo(Files.readString(folder.resolve("named.sha256")));
        }
    }

    @Test
    void splitsComeInAFixedOrder() {
        Dataset dataset = open("splits");
        try (dataset) {
            assertThat(dataset.splits())
                    .containsExactly("train", "validation", "test", "common_validation", "common_test");
            assertThat(dataset.splits().stream().map(dataset::size)).containsExactly(5, 4, 3, 2, 1);
            assertThatThrownBy(() -> dataset.size("tset"))
                    .isInstanceOf(DatasetException.class)
                    .hasMessageContaining("no split \"tset\" with trajectories. Its splits are train, validation");
            assertThatThrownBy(() -> dataset.read("test", 2, 4, Reading.ALL))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
        assertThatThrownBy(() -> dataset.read("train", Reading.ALL)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void codesFilesHaveTheirAxesSwappedAndAUnitGridByDefault() {
        try (Dataset dataset = open("codes");
                Dataset timed = open("codes_timed")) {
            assertThat(dataset.layout()).isEqualTo("CODES");
            assertThat(dataset.times()).contains(new double[] {0, 1 / 6.0, 2 / 6.0, 0.5, 4 / 6.0, 5 / 6.0, 1});
            assertThat(Reading.names(dataset, Role.STATES)).containsExactly("H₂", "O", "C");
            Trajectory read = dataset.read("validation", Reading.ALL).get(1);
            assertThat(read.values(Role.STATES)).isEqualTo(H5pyFiles.values(1, 3, 7));
            assertThat(read.values(Role.PARAMETERS)).isEqualTo(H5pyFiles.values(1, 2, 1));
            assertThat(timed.read("train", Reading.ALL)).isEqualTo(H5pyFiles.train());
            assertThat(Reading.names(timed, Role.STATES)).containsExactly("A", "Bb", "C");
        }
    }

    @Test
    void ownTimesReplaceTheGridAndPaddingShortensATrajectory() {
        try (Dataset dataset = open("own");
                Dataset lengths = open("own_lengths")) {
            assertThat(dataset.times()).isEmpty();
            List<Trajectory> read = dataset.read("train", 1, 3, Reading.ALL);
            assertThat(read.get(0).times()).containsExactly(1, 2, 3);
            assertThat(read.get(0).values(Role.STATES)).isEqualTo(H5pyFiles.values(1, 3, 3));
            assertThat(read.get(1).times()).containsExactly(2, 3, 4, 5, 6, 7, 8);
            assertThat(dataset.read("test", Reading.ALL)).isEqualTo(H5pyFiles.train());
            assertThat(lengths.times()).isEmpty();
            assertThat(lengths.read("test", Reading.ALL).get(0).times()).containsExactly(0, 2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nanoseconds, 1700000000000000001, 100, 200",
        "own_nanoseconds, 1700000000000000001, 200, 300",
        "whole_seconds, 0, 1700000001e9, 1700000002e9"
    })
    void longIntegerTimesStayExact(String name, long origin, double second, double third) {
        try (Dataset dataset = open(name)) {
            assertThat(dataset.timeOrigin()).isEqualTo(origin);
            assertThat(dataset.read("train", Set.of()).get(1).times()).containsSequence(second, third);
        }
    }

    @ParameterizedTest
    @CsvSource({"root, '', 7", "root_start, '', 1", "root_initial, '', 1", "test_initial, test, 1"})
    void aPredictionsInputNeedsNoTrainSplitAndOnlyTheFirstStates(String name, String split, int stateSamples) {
        Path path = folder.resolve(name + ".h5");
        try (Dataset input = Dataset.openInput(path)) {
            assertThat(input.splits()).containsExactly(split);
            Trajectory read = input.read(split, Reading.ALL).get(4);
            assertThat(read.times()).isEqualTo(H5pyFiles.times());
            assertThat(read.values(Role.STATES)).isEqualTo(H5pyFiles.values(4, 3, stateSamples));
            assertThat(read.values(Role.CONTROLS)).isEqualTo(H5pyFiles.values(4, 2, 7));
        }
        assertThat(Reading.refusal(path)).contains("there is no train split");
    }

    @ParameterizedTest
    @CsvSource({"no_states, states is missing", "nothing, but the file holds time."})
    void aPredictionsInputNeedsStates(String name, String message) {
        assertThatThrownBy(() -> Dataset.openInput(folder.resolve(name + ".h5")))
                .isInstanceOf(DatasetException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("initial_states");
    }

    @Test
    void theManualsExampleWritesADataset() throws IOException {
        String page = Files.readString(Outside.projectRoot().resolve("docs/datasets.md"));
        H5pyFiles.write(folder, page.split("```(python)?", -1)[1]);
        try (Dataset dataset = Dataset.open(folder.resolve("tank.hdf5"))) {
            assertThat(dataset.variables(Role.STATES)).containsExactly(new Variable("level", "m"));
            assertThat(dataset.read("test", Reading.ALL)).hasSize(10);
        }
    }
}
