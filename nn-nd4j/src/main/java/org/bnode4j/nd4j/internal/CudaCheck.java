package org.bnode4j.nd4j.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.List;
import java.util.function.Supplier;
import org.bnode4j.nn.internal.BackendUnavailableException;
import org.jspecify.annotations.Nullable;

/** Finds what CUDA lacks before ND4J does, which would print a stack trace and blame the class path. */
final class CudaCheck {
    /** The calls that we need of NVIDIA's driver API. Each returns 0 or an error code. */
    interface Driver extends Library {
        int cuInit(int flags);

        int cuDeviceGetCount(int[] count);
    }

    private static final int CUDA_ERROR_NO_DEVICE = 100;

    private CudaCheck() {}

    static void run() {
        run(
                () -> Native.load(Platform.isWindows() ? "nvcuda" : "libcuda.so.1", Driver.class),
                List.of("org.bytedeco.cuda.global.cudart", "org.bytedeco.cuda.global.cublas"));
    }

    /** Checks the driver, then its devices, then the classes whose initialisation loads the toolkit's libraries. */
    static void run(Supplier<Driver> loader, List<String> bindings) {
        Driver driver;
        try {
            driver = loader.get();
        } catch (UnsatisfiedLinkError e) {
            throw missing("NVIDIA's driver, which is not installed. Install it", e);
        }
        int[] devices = {0};
        int status = driver.cuInit(0);
        if (status == 0) {
            status = driver.cuDeviceGetCount(devices);
        }
        if (status != 0 && status != CUDA_ERROR_NO_DEVICE) {
            throw missing("a working NVIDIA driver, but it reports CUDA error " + status + ". Check nvidia-smi", null);
        }
        if (devices[0] == 0) {
            throw missing("a GPU, but NVIDIA's driver finds none. Check nvidia-smi and CUDA_VISIBLE_DEVICES", null);
        }
        for (String binding : bindings) {
            try {
                Class.forName(binding);
            } catch (ClassNotFoundException | LinkageError e) {
                throw missing(
                        "the libraries of the CUDA Toolkit 11.6, but "
                                + binding.substring(binding.lastIndexOf('.') + 1) + " cannot be loaded. Install the"
                                + " toolkit and put its libraries on "
                                + (Platform.isWindows() ? "PATH" : "LD_LIBRARY_PATH"),
                        e);
            }
        }
    }

    private static BackendUnavailableException missing(String what, @Nullable Throwable cause) {
        return new BackendUnavailableException("backend=cuda needs " + what + ", or use backend=simd.", cause);
    }
}
