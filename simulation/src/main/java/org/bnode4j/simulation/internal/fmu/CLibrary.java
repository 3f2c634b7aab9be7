package org.bnode4j.simulation.internal.fmu;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** What a worker needs of the C library to keep an FMU's side effects to itself. */
final class CLibrary {
    private static final NativeLibrary C =
            NativeLibrary.getInstance(Platform.isWindows() ? "ucrtbase" : Platform.C_LIBRARY_NAME);

    private static final int F_SETFD = 2;
    private static final int RLIMIT_CORE = 4;
    private static final int LINE_BUFFERED = 1;
    private static final int WINDOWS_BINARY = 0x8000;

    private CLibrary() {}

    static Function function(String name) {
        return C.getFunction(name);
    }

    private static int call(String name, @Nullable Object... arguments) {
        return function(name).invokeInt(arguments);
    }

    private static int posix(String name, Object... arguments) {
        return call(Platform.isWindows() ? "_" + name : name, arguments);
    }

    /** Takes standard input for the caller alone. The FMU finds an empty one. */
    static InputStream takeInput() {
        int descriptor = take(0, posix("open", Platform.isWindows() ? "NUL" : "/dev/null", 0));
        return new BufferedInputStream(new InputStream() {
            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                int count = transfer("read", descriptor, bytes, offset, length);
                return count > 0 ? count : -1;
            }
        });
    }

    /** Takes standard output for the caller alone. What the FMU prints goes to standard error. */
    static OutputStream takeOutput() {
        int descriptor = take(1, 2);
        return new BufferedOutputStream(new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; ) {
                    int count = transfer("write", descriptor, bytes, offset + done, length - done);
                    if (count < 0) {
                        throw new IOException("The parent process is gone.");
                    }
                    done += count;
                }
            }
        });
    }

    private static int take(int standard, int replacement) {
        int copy = posix("dup", standard);
        if (copy < 0 || posix("dup2", replacement, standard) < 0) {
            throw new IllegalStateException("Descriptor " + standard + " cannot be moved.");
        }
        if (Platform.isWindows()) {
            posix("setmode", copy, WINDOWS_BINARY);
        } else {
            // A program that the FMU starts must not hold the pipe open. The bits above 7 count the fixed arguments.
            C.getFunction("fcntl", 2 << 7).invokeInt(new Object[] {copy, F_SETFD, 1});
        }
        return copy;
    }

    private static int transfer(String name, int descriptor, byte[] bytes, int offset, int length) {
        try (Memory memory = new Memory(length)) {
            memory.write(0, bytes, offset, length);
            int count;
            do {
                count = posix(name, descriptor, memory, memory.size());
            } while (count < 0 && Native.getLastError() == 4); // EINTR
            memory.read(0, bytes, offset, Math.max(count, 0));
            return count;
        }
    }

    /** Forbids core files, leaves the terminal's process group, and lets printed lines survive a crash. */
    static void isolate() {
        if (!Platform.isWindows()) {
            call("setrlimit", RLIMIT_CORE, new long[2]);
            // Ctrl-C then ends the parent only, which so never takes an interrupted sample for a crashed one.
            call("setsid");
            Pointer stdout = C.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
                    .getPointer(0);
            call("setvbuf", stdout, null, LINE_BUFFERED, 4096L);
        }
    }

    /** Gives an FMU the C library of a new program: decimal points, whatever the user's locale, and a fresh rand(). */
    static void reset() {
        call("setlocale", Platform.isLinux() ? 1 : 4, "C"); // LC_NUMERIC
        call("srand", 1);
    }

    /** Writes out what the FMU has printed without ending the line. */
    static void flush() {
        function("fflush").invokeInt(new Object[] {null});
    }

    /** Ends the process without the FMU's exit handlers, which could hang. */
    static void exit() {
        call("_exit", 0);
    }
}
