package org.bnode4j.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time limit is there to end an endless loop, not to measure speed. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final int TRIES = Integer.getInteger("damage.tries", 300);

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() {
        H5pyFiles.write(folder, """
                more = {'states_names': ['a', 'b', 'c'], 'states_units': np.array([b'm'] * 3), 'test/states': values(2)}
                write('plain', more, {'format_version': 1})
                write('gzip', more, chunks=(2, 2, 3), compression='gzip', shuffle=True)
                write('latest', more, file=LATEST, chunks=(2, 2, 3), compression='lzf', maxshape=(None, 3, 7))
                write('codes', {'train/states': None, 'train': values(5, 7, 3)}, {'labels': ['a', 'b', 'c']})
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "latest", "codes"})
    void aFileThatIsCutOffAnywhereIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name + ".h5"));
        for (int length = 8; length < whole.length; length += 1 + length / 20) {
            Path cut = Files.write(folder.resolve("cut.h5"), Arrays.copyOf(whole, length));
            assertThat(Reading.refusal(cut)).contains("cut off after " + length);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "latest", "codes"})
    void changedBytesGiveTrajectoriesOrOneClearRefusal(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name + ".h5"));
        Random random = new Random(1);
        int refused = 0;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Path path = Files.write(folder.resolve("changed.h5"), damage(whole, random));
            Throwable thrown = catchThrowable(() -> Reading.everything(path));
            if (thrown != null) {
                assertThat(thrown)
                        .as("attempt %d", attempt)
                        .isInstanceOf(DatasetException.class)
                        .hasMessageStartingWith(path + ": ");
                assertThat(thrown.getMessage()).doesNotContain("jhdf", "Exception");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(TRIES / 4);
    }

    private static byte[] damage(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            // Most of a small file is empty, so aim near bytes that are in use.
            int used;
            do {
                used = random.nextInt(whole.length);
            } while (whole[used] == 0);
            int at = Math.min(used + random.nextInt(4), whole.length - 1);
            switch (random.nextInt(3)) {
                case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> bytes[at] = (byte) random.nextInt();
                default -> Arrays.fill(bytes, at, Math.min(at + 8, whole.length), (byte) -random.nextInt(2));
            }
        }
        return bytes;
    }
}
