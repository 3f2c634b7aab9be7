package org.bnode4j.simulation.internal.fmu;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls of FMI 3.0, where a boolean is a byte. */
final class Fmi3Instance extends Instance {
    private static final Logger LOGGER = new Logger();

    /** {@code fmi3LogMessageCallback}. */
    public static final class Logger implements Callback {
        public void callback(
                @Nullable Pointer environment, int status, @Nullable String category, @Nullable String message) {
            WorkerMain.log(status, String.valueOf(message));
        }
    }

    Fmi3Instance(Binary binary, Path file) {
        super(binary, file);
    }

    @Override
    @Nullable
    Pointer create(Path resources, boolean eventMode, boolean logging) {
        List<@Nullable Object> arguments = new ArrayList<>(Arrays.asList(
                binary.identifier(),
                binary.token(),
                Files.isDirectory(resources) ? resources + File.separator : null,
                bool(false),
                bool(logging)));
        if (binary.coSimulation()) {
            // Without early returns, an FMU in event mode would put its events off until the next sample.
            Collections.addAll(arguments, bool(eventMode), bool(eventMode), null, 0L, null, LOGGER, null);
        } else {
            Collections.addAll(arguments, null, LOGGER);
        }
        return function(binary.coSimulation() ? "InstantiateCoSimulation" : "InstantiateModelExchange")
                .invokePointer(arguments.toArray());
    }

    @Override
    void enterInitialisation(double start, double tolerance) {
        call("EnterInitializationMode", bool(tolerance > 0), tolerance, start, bool(false), 0.0);
    }

    @Override
    void transfer(String function, int[] references, ByteBuffer values, int count) {
        call(function, references, (long) references.length, values, (long) count);
    }

    @Override
    Step doStep(double from, double size, double to) {
        byte[] event = {0};
        byte[] stop = {0};
        byte[] early = {0};
        double[] reached = {to};
        call("DoStep", from, size, bool(true), event, stop, early, reached);
        return new Step(early[0] != 0 || stop[0] != 0 ? reached[0] : to, event[0] != 0, stop[0] != 0);
    }

    @Override
    Update updateDiscreteStates() {
        byte[] again = {0};
        byte[] stop = {0};
        byte[] defined = {0};
        double[] next = {0};
        call("UpdateDiscreteStates", again, stop, new byte[1], new byte[1], defined, next);
        return new Update(again[0] != 0, stop[0] != 0, defined[0] != 0 ? next[0] : Double.POSITIVE_INFINITY);
    }

    @Override
    Step completedIntegratorStep() {
        byte[] event = {0};
        byte[] stop = {0};
        call("CompletedIntegratorStep", bool(true), event, stop);
        return new Step(time(), event[0] != 0, stop[0] != 0);
    }

    @Override
    Object bool(boolean value) {
        return (byte) (value ? 1 : 0);
    }
}
