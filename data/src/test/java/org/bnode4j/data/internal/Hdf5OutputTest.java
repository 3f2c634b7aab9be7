package org.bnode4j.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Hdf5OutputTest {
    @TempDir
    Path folder;

    private Path target() {
        return folder.resolve("out.h5");
    }

    private List<String> h5py(String script) {
        return Python.with("h5py")
                .run("import sys, h5py, numpy as np\nf = h5py.File(sys.argv[1])\n" + script, target())
                .lines()
                .toList();
    }

    @Test
    void arraysLargerThanTheBufferAreStreamedSideBySide() {
        try (Hdf5Output output = Hdf5Output.create(target())) {
            List<Hdf5Output.Appender> arrays = List.of(
                    output.floats("a/b/floats", 300, 7, 143),
                    output.doubles("a/doubles", Hdf5Output.GROWING, 1001),
                    output.exact("narrow", Hdf5Output.GROWING),
                    output.exact("widened", 300 * 1001 + 2));
            for (int row = 0; row < 300; row++) {
                double[] values = IntStream.range(row * 1001 - 1, (row + 1) * 1001)
                        .asDoubleStream()
                        .toArray();
                arrays.forEach(array -> array.append(values, 1, 1001));
            }
            arrays.get(3).append(new double[] {0.1});
            arrays.get(3).append(new float[] {Float.NaN});
            assertThat(target()).doesNotExist();
            output.commit();
        }
        assertThat(h5py("""
                for name in 'a/b/floats', 'a/doubles', 'narrow', 'widened':
                    a = f[name][()]
                    print(a.dtype, a.shape, np.array_equal(a.ravel()[:300300], np.arange(300300)), *a.ravel()[300300:])
                """))
                .containsExactly(
                        "float32 (300, 7, 143) True",
                        "float64 (300, 1001) True",
                        "float32 (300300,) True",
                        "float64 (300302,) True 0.1 nan");
        assertThat(folder.toFile().list()).containsExactly("out.h5");
    }

    @Test
    void emptyArraysUnicodeAndTheLongestNamesAndAttributesAreReadable() {
        try (Hdf5Output output = Hdf5Output.create(target())) {
            output.floats("empty", 3, 0);
            output.doubles("no_rows", Hdf5Output.GROWING, 2);
            output.strings("no_names", List.of());
            output.strings("grüße/ϑ", List.of("温度 🔥", "", "a/b"));
            output.strings("long", List.of("ü".repeat(200_000), "x"));
            output.scalar("n".repeat(254), -0.1);
            IntStream.range(0, 4000).forEach(m -> output.scalar("many/metric_" + m, m));
            output.attribute("ü".repeat(127), "ä".repeat(16_000));
            output.attribute("nothing", "");
            output.attribute("padded", "a".repeat(28_000) + "ä".repeat(2000));
            output.attribute("count", 3);
            output.attribute("ratio", 0.1);
            output.commit();
        }
        assertThat(h5py("""
                print(*(f[name][()].shape for name in ('empty', 'no_rows', 'no_names')), f['n' * 254][()])
                print(list(f['grüße/ϑ'].asstr()), list(f['long'].asstr()) == ['ü' * 200000, 'x'])
                print(len(f['many']), f['many/metric_3999'][()], len(f.attrs), f.attrs['count'], f.attrs['ratio'])
                print(f.attrs['ü' * 127].decode() == 'ä' * 16000, len(f.attrs['nothing']))
                """))
                .containsExactly(
                        "(3, 0) (0, 2) (0,) -0.1", "['温度 🔥', '', 'a/b'] True", "4000 3999.0 5 3 0.1", "True 0");
    }

    @Test
    void aLongerFileIsReplacedWholeAndOnlyByACommit() throws IOException {
        Files.write(target(), new byte[100_000]);
        try (Hdf5Output output = Hdf5Output.create(target())) {
            output.floats("dropped", 200_000).append(new float[200_000]);
        }
        assertThat(target()).hasSize(100_000);
        assertThat(folder.toFile().list()).containsExactly("out.h5");
        try (Hdf5Output output = Hdf5Output.create(target())) {
            output.commit();
            assertThatIllegalStateException().isThrownBy(() -> output.scalar("late", 1));
        }
        assertThat(Files.size(target())).isLessThan(1000);
        assertThat(h5py("print(len(f))")).containsExactly("0");
    }

    @Test
    void whatWouldMakeAnUnreadableFileIsRefused() {
        try (Hdf5Output output = Hdf5Output.create(target())) {
            Hdf5Output.Appender array = output.floats("group/array", 2, 2);
            for (String path :
                    List.of("", "/a", "a//b", "a/.", "a\0", "n".repeat(255), "group", "group/array", "group/array/b")) {
                assertThatIllegalArgumentException().as(path).isThrownBy(() -> output.scalar(path, 0));
            }
            assertThatIllegalArgumentException().isThrownBy(() -> output.attribute("a/b", 1));
            assertThatIllegalArgumentException().isThrownBy(() -> output.attribute("a", "ä".repeat(16_001)));
            assertThatIllegalArgumentException().isThrownBy(() -> output.strings("a", List.of("a\0b")));
            assertThatIllegalArgumentException().isThrownBy(() -> output.floats("a", 2, -1));
            assertThatIllegalArgumentException().isThrownBy(() -> array.append(new float[5]));
            array.append(new float[3]);
            assertThatIllegalStateException().isThrownBy(output::commit).withMessageContaining("group/array has 3");
        }
        assertThat(folder).isEmptyDirectory();
    }
}
