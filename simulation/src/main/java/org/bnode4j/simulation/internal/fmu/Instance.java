package org.bnode4j.simulation.internal.fmu;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An instance of an FMU, in a library that is loaded for it alone, so that no global variable outlives a sample. What
 * FMI 2 and 3 spell alike is here. Every call that does not succeed throws an {@link FmiException}.
 */
abstract sealed class Instance implements AutoCloseable permits Fmi2Instance, Fmi3Instance {
    static final int OK = 0;
    static final int WARNING = 1;
    static final int DISCARD = 2;
    private static final int ERROR = 3;
    private static final List<String> STATUS = List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");

    /** What an FMU says after a round of an event. The next event's time is infinite if there is none. */
    record Update(boolean again, boolean stop, double nextEvent) {}

    /** What an FMU says after a step. */
    record Step(double time, boolean event, boolean stop) {}

    final Binary binary;
    private final NativeLibrary library;
    private final Map<String, Function> functions = new HashMap<>();
    private @Nullable Pointer handle;
    private boolean initialised;
    private int worstStatus;

    /** The time that messages name, which is NaN until the initialisation has ended. */
    private double time = Double.NaN;

    Instance(Binary binary, Path file) {
        this.binary = binary;
        try {
            // RTLD_LAZY without RTLD_GLOBAL, or on Windows a search for other libraries beside this one.
            int flags = Platform.isWindows() ? 8 : Platform.isMac() ? 5 : 1;
            library = NativeLibrary.getInstance(file.toString(), Map.of(Library.OPTION_OPEN_FLAGS, flags));
        } catch (UnsatisfiedLinkError e) {
            // JNA's first line only repeats the path, and the next is the system's reason.
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            throw new FmiException("its library cannot be loaded: "
                    + lines.get(Math.min(1, lines.size() - 1)).replace(file.getParent() + File.separator, ""));
        }
    }

    /** Calls the version's own function, and returns null if the FMU refuses. */
    abstract @Nullable Pointer create(Path resources, boolean eventMode, boolean logging);

    abstract void enterInitialisation(double start, double tolerance);

    /** Gets or sets values, of which FMI 3 wants the number. */
    abstract void transfer(String function, int[] references, ByteBuffer values, int count);

    /** Steps by a size that is the way from one time to the other, but for rounding. */
    abstract Step doStep(double from, double size, double to);

    abstract Update updateDiscreteStates();

    abstract Step completedIntegratorStep();

    /** Returns the native form of a boolean argument. */
    abstract Object bool(boolean value);

    final void instantiate(Path resources, boolean eventMode) {
        handle = create(resources, eventMode, false);
        if (handle == null) {
            // An FMU need not say why unless its log is on, but a log that is always on slows it down.
            handle = create(resources, eventMode, true);
            throw new FmiException("it could not be instantiated");
        }
        String[] categories = binary.troubleCategories().toArray(String[]::new);
        if (categories.length > 0) {
            // The run can go on without the log, whatever the answer.
            function("SetDebugLogging")
                    .invokeInt(new Object[] {handle, bool(true), (long) categories.length, categories});
        }
    }

    final void exitInitialisation(double start) {
        call("ExitInitializationMode");
        initialised = true;
        time = start;
    }

    final void setTime(double now) {
        time = now;
        call("SetTime", now);
    }

    final void noteTime(double now) {
        time = now;
    }

    final double time() {
        return time;
    }

    final double[] vector(String function, int size) {
        double[] values = new double[size];
        if (size > 0) {
            call(function, values, (long) size);
        }
        return values;
    }

    /** Handles an event until the FMU is at rest, and returns its last word. */
    final Update settle() {
        for (int round = 0; round < 10_000; round++) {
            Update update = updateDiscreteStates();
            if (update.stop() || !update.again()) {
                return update;
            }
        }
        throw new FmiException("the event at t = " + time + " did not settle in 10000 rounds");
    }

    final void call(String name, @Nullable Object... arguments) {
        if (!attempt(name, arguments)) {
            throw refusal(name, DISCARD);
        }
    }

    /** Calls a function on the instance, and returns false if the FMU discards the call. */
    final boolean attempt(String name, @Nullable Object... arguments) {
        @Nullable Object[] all = new Object[arguments.length + 1];
        all[0] = handle;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        int status = function(name).invokeInt(all);
        if (status < OK || status > DISCARD) {
            worstStatus = status;
            throw refusal(name, status);
        }
        return status != DISCARD;
    }

    final FmiException refusal(String name, int status) {
        return new FmiException("fmi" + binary.version() + name + " returned " + statusName(status)
                + (initialised ? " at t = " + time : " during initialisation"));
    }

    static String statusName(int status) {
        return status >= 0 && status < STATUS.size() ? STATUS.get(status) : "the unknown status " + status;
    }

    final Function function(String name) {
        return functions.computeIfAbsent(name, key -> {
            String symbol = "fmi" + binary.version() + key;
            try {
                return library.getFunction(symbol);
            } catch (UnsatisfiedLinkError e) {
                throw new FmiException("its library lacks the function " + symbol);
            }
        });
    }

    /** After {@code Error} the standard allows only freeing, and after {@code Fatal} no call at all. */
    @Override
    public final void close() {
        if (worstStatus != OK && worstStatus != ERROR) {
            throw new FmiException("it is beyond repair");
        }
        if (handle != null) {
            if (initialised && worstStatus == OK) {
                call("Terminate");
            }
            function("FreeInstance").invokeVoid(new Object[] {handle});
        }
        library.close();
    }
}
