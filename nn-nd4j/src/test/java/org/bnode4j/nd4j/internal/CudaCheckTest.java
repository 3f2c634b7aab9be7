package org.bnode4j.nd4j.internal;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import java.util.function.Supplier;
import org.bnode4j.nn.internal.BackendUnavailableException;
import org.junit.jupiter.api.Test;

class CudaCheckTest {
    private record Scripted(int status, int devices) implements CudaCheck.Driver {
        @Override
        public int cuInit(int flags) {
            return status;
        }

        @Override
        public int cuDeviceGetCount(int[] count) {
            count[0] = devices;
            return 0;
        }
    }

    private static void assertMissing(Supplier<CudaCheck.Driver> driver, String what) {
        assertThatExceptionOfType(BackendUnavailableException.class)
                .isThrownBy(() -> CudaCheck.run(driver, List.of("absent.cublas")))
                .withMessageStartingWith("backend=cuda needs " + what)
                .withMessageEndingWith("or use backend=simd.");
    }

    @Test
    void theFirstThingMissingIsNamed() {
        assertMissing(
                () -> {
                    throw new UnsatisfiedLinkError("libcuda.so.1");
                },
                "NVIDIA's driver");
        assertMissing(() -> new Scripted(803, 0), "a working NVIDIA driver, but it reports CUDA error 803");
        assertMissing(() -> new Scripted(100, 0), "a GPU");
        assertMissing(() -> new Scripted(0, 0), "a GPU");
        assertMissing(() -> new Scripted(0, 1), "the libraries of the CUDA Toolkit 11.6, but cublas cannot be loaded");
    }

    @Test
    void aCompleteInstallationPasses() {
        assertThatNoException().isThrownBy(() -> CudaCheck.run(() -> new Scripted(0, 2), List.of("java.lang.String")));
    }
}
