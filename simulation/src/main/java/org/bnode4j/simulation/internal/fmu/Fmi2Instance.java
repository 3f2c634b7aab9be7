package org.bnode4j.simulation.internal.fmu;

import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The calls of FMI 2.0, where a boolean is an int. */
final class Fmi2Instance extends Instance {
    private static final int LAST_SUCCESSFUL_TIME = 2;
    private static final int TERMINATED = 3;

    private static final Fmi2Logger LOGGER = new Fmi2Logger();

    /** {@code fmi2CallbackFunctions}, to which an FMU may keep a pointer. */
    private static final Memory CALLBACKS = callbacks();

    Fmi2Instance(Binary binary, Path file) {
        super(binary, file);
    }

    private static Memory callbacks() {
        Memory table = new Memory(5L * Native.POINTER_SIZE);
        table.clear();
        table.setPointer(0, CallbackReference.getFunctionPointer(LOGGER));
        table.setPointer(Native.POINTER_SIZE, CLibrary.function("calloc"));
        table.setPointer(2L * Native.POINTER_SIZE, CLibrary.function("free"));
        return table;
    }

    @Override
    @Nullable
    Pointer create(Path resources, boolean eventMode, boolean logging) {
        String location = resources.toUri().toASCIIString().replaceFirst("/$", "");
        return function("Instantiate").invokePointer(new Object[] {
            binary.identifier(), binary.coSimulation() ? 1 : 0, binary.token(), location, CALLBACKS, 0, bool(logging)
        });
    }

    @Override
    void enterInitialisation(double start, double tolerance) {
        call("SetupExperiment", bool(tolerance > 0), tolerance, start, 0, 0.0);
        call("EnterInitializationMode");
    }

    @Override
    void transfer(String function, int[] references, ByteBuffer values, int count) {
        call(function, references, (long) references.length, values);
    }

    @Override
    Step doStep(double from, double size, double to) {
        if (attempt("DoStep", from, size, 1)) {
            return new Step(to, false, false);
        }
        int[] terminated = {0};
        double[] reached = {from};
        if (attempt("GetBooleanStatus", TERMINATED, terminated)
                && terminated[0] != 0
                && attempt("GetRealStatus", LAST_SUCCESSFUL_TIME, reached)) {
            return new Step(reached[0], false, true);
        }
        throw refusal("DoStep", DISCARD);
    }

    @Override
    Update updateDiscreteStates() {
        // fmi2EventInfo: five booleans, padding and a double.
        ByteBuffer info = ByteBuffer.allocate(32).order(ByteOrder.nativeOrder());
        call("NewDiscreteStates", info);
        return new Update(
                info.getInt(0) != 0,
                info.getInt(4) != 0,
                info.getInt(16) != 0 ? info.getDouble(24) : Double.POSITIVE_INFINITY);
    }

    @Override
    Step completedIntegratorStep() {
        int[] event = {0};
        int[] stop = {0};
        call("CompletedIntegratorStep", 1, event, stop);
        return new Step(time(), event[0] != 0, stop[0] != 0);
    }

    @Override
    Object bool(boolean value) {
        return value ? 1 : 0;
    }
}
