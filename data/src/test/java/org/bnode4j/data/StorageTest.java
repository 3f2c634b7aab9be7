package org.bnode4j.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However HDF5 stores an array, it reads as the same numbers. */
class StorageTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() {
        H5pyFiles.write(folder, """
                for dtype in 'i1 u1 <i2 >u2 >i4 <u4 <i8 >u8 <f2 >f2 >f4 <f8 >f8'.split():
                    write('same_' + dtype.replace('<', 'little_').replace('>', 'big_'), dtype=dtype)
                for age, file in ('old', {}), ('latest', LATEST), ('block', {'userblock_size': 1024, **LATEST}):
                    for name, storage in dict(
                        plain={},
                        one_chunk=dict(chunks=(5, 3, 7), compression='gzip'),
                        gzip=dict(chunks=(2, 2, 3), compression='gzip', shuffle=True),
                        lzf_skipped=dict(chunks=(1, 1, 2), compression='lzf', shuffle=True, fletcher32=True),
                        lzf=dict(chunks=(4, 3, 7), compression='lzf', shuffle=True),
                        shuffled_checksum=dict(chunks=(2, 3, 4), shuffle=True, fletcher32=True),
                        room=dict(chunks=(2, 2, 3), maxshape=(9, 8, 20)),
                        more_rows=dict(chunks=(2, 2, 3), maxshape=(None, 3, 7)),
                        many_chunks=dict(chunks=(1, 1, 1), maxshape=(None, 3, 7), compression='gzip'),
                        more_samples=dict(chunks=(2, 2, 3), maxshape=(5, 3, None)),
                        more_variables=dict(chunks=(2, 2, 3), maxshape=(5, None, 7)),
                        unlimited=dict(chunks=(2, 2, 3), maxshape=(None, None, None), compression='gzip'),
                    ).items():
                        write(f'same_{age}_{name}', file=file, **storage)

                def low_level(configure):
                    def make(f, path):
                        plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
                        configure(plist)
                        f.create_dataset(path, data=values(), dcpl=plist)
                    return make
                write('same_compact', {'train/states': low_level(lambda p: p.set_layout(h5py.h5d.COMPACT))})
                write('same_implicit', {'train/states': low_level(
                    lambda p: (p.set_chunk((2, 2, 3)), p.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)))}, file=LATEST)
                write('same_linked', {'elsewhere': values(), 'train/states': h5py.SoftLink('/elsewhere')})
                write('same_time_row', {'time': np.arange(7)[None] / 4})
                write('same_time_column', {'time': np.arange(7)[:, None] / 4})
                write('same_time_in_split', {'time': None, 'train/time': np.arange(7) / 4})
                write('same_ordered', file={'track_order': True})
                extras = {f'train/metric_{m}': 0.5 for m in range(40)}
                extras.update({'train/states_hat': values() * np.nan, 'train/controls': values(v=0),
                    'train/parameters': h5py.Empty('f4'), 'test/states': values(n=0), 'outputs_names': ['unused'],
                    'states_names': np.zeros(0), 'train/broken': h5py.SoftLink('/nowhere'), 'train/z': 1j})
                write('same_extras', extras)
                write('same_extras_latest', extras, file=LATEST)

                def partly(f, path):
                    f.create_dataset(path, (5, 3, 7), 'f4', chunks=(2, 2, 3), fillvalue=-8)[:2] = values(n=2)
                write('filled_old', {'train/states': partly})
                write('filled_latest', {'train/states': partly}, file=LATEST)
                write('extremes', {
                    'time': [0, 1],
                    'train/states': np.array([[[-65504, 2.0 ** -24]]], 'f2'),
                    'train/states_der': np.array([[[-128, 127]]], 'i1'),
                    'train/controls': np.array([[[False, True]]]),
                    'train/outputs': np.array([[[2 ** 32 - 1, 2 ** 64 - 1]]], 'u8'),
                    'train/parameters': [[0.1, -2 ** 31 - 1]]})
                write('long', {'time': np.arange(40001), 'train/states': values(2, 3, 40001)})
                """);
    }

    static Stream<String> sameValues() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("same_"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("sameValues")
    void readsTheSameTrajectoriesWholeAndInPart(String name) {
        try (Dataset dataset = Dataset.open(folder.resolve(name))) {
            assertThat(dataset.splits()).containsExactly("train");
            assertThat(dataset.read("train", Reading.ALL)).isEqualTo(H5pyFiles.train());
            assertThat(dataset.read("train", 1, 4, Reading.ALL))
                    .isEqualTo(H5pyFiles.train().subList(1, 4));
            assertThat(dataset.read("train", 3, 3, Reading.ALL)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"filled_old.h5", "filled_latest.h5"})
    void unwrittenChunksHoldTheFillValue(String name) {
        List<Trajectory> read = Reading.everything(folder.resolve(name)).get("train");
        assertThat(read.subList(0, 2)).isEqualTo(H5pyFiles.train().subList(0, 2));
        assertThat(read.get(4).values(Role.STATES).get(6, 2)).isEqualTo(-8);
    }

    @Test
    void extremesOfEachTypeKeepTheirValue() {
        Trajectory read =
                Reading.everything(folder.resolve("extremes.h5")).get("train").get(0);
        assertThat(read.values(Role.STATES)).isEqualTo(Samples.of(1, new float[] {-65504, 0x1p-24f}));
        assertThat(read.values(Role.STATES_DER)).isEqualTo(Samples.of(1, new float[] {-128, 127}));
        assertThat(read.values(Role.CONTROLS)).isEqualTo(Samples.of(1, new float[] {0, 1}));
        assertThat(read.values(Role.OUTPUTS)).isEqualTo(Samples.of(1, new double[] {0x1p32 - 1, 0x1p64}));
        assertThat(read.values(Role.PARAMETERS)).isEqualTo(Samples.of(2, new double[] {0.1, -0x1p31 - 1}));
    }

    @Test
    void trajectoriesMayBeLongerThanTheBuffer() {
        assertThat(Reading.everything(folder.resolve("long.h5")).get("train"))
                .extracting(trajectory -> trajectory.values(Role.STATES))
                .containsExactly(H5pyFiles.values(0, 3, 40001), H5pyFiles.values(1, 3, 40001));
    }

    @Test
    void readsTheEndOfAnArrayPastFourGibibytes(@TempDir Path sparse) {
        H5pyFiles.write(sparse, """
                def large(f, path):
                    f.create_dataset(path, (60_000_000, 3, 7), 'f4')[-5:] = values()
                write('large', {'train/states': large})
                """);
        try (Dataset dataset = Dataset.open(sparse.resolve("large.h5"))) {
            assertThat(dataset.read("train", 59_999_995, 60_000_000, Set.of(Role.STATES)))
                    .isEqualTo(H5pyFiles.train());
        }
    }

    @Test
    void theFileIsNeitherMappedNorOpenAfterUseOrRefusal() throws IOException {
        Path self = Path.of("/proc/self");
        Assumptions.assumeTrue(Files.isDirectory(self), "only Linux lists a process's files");
        Path path = folder.resolve("same_old_gzip.h5").toRealPath();
        Path cut = Files.write(folder.resolve("cut.h5"), Arrays.copyOf(Files.readAllBytes(path), 500))
                .toRealPath();
        try (Dataset dataset = Dataset.open(path)) {
            dataset.read("train", Reading.ALL);
            assertThat(openFiles(self)).contains(path);
        }
        Reading.refusal(cut);
        assertThat(Files.readString(self.resolve("maps"))).doesNotContain(path.toString());
        assertThat(openFiles(self)).doesNotContain(path, cut);
    }

    private static List<Path> openFiles(Path process) throws IOException {
        try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
            return descriptors.map(StorageTest::target).toList();
        }
    }

    private static Path target(Path link) {
        try {
            return Files.readSymbolicLink(link);
        } catch (IOException closedMeanwhile) {
            return link;
        }
    }
}
