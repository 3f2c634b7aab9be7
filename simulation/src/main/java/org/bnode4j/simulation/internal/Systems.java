package org.bnode4j.simulation.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.equations.EquationSystem;
import org.bnode4j.simulation.internal.fmu.Fmu;

/** Opens systems of every kind. */
public final class Systems {
    private Systems() {}

    /**
     * Opens a system by the type of its file. A bare name such as {@code heat_flow} stands for a built-in system.
     *
     * @throws SimulationException if there is none, or it cannot be used
     */
    public static DynamicSystem open(Path path) {
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".fmu")) {
            return Fmu.open(path);
        }
        if (isEquationFile(path)) {
            return EquationSystem.read(path);
        }
        return EquationSystem.builtIn(path.toString())
                .orElseThrow(() -> new SimulationException(
                        (Files.exists(path) ? path + " is not a system." : "There is no file " + path + ".")
                                + " Name a .yaml or .fmu file, or one of the built-in systems: "
                                + String.join(", ", EquationSystem.builtInNames()) + "."));
    }

    private static boolean isEquationFile(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return (name.endsWith(".yaml") || name.endsWith(".yml")) && Files.exists(path);
    }
}
