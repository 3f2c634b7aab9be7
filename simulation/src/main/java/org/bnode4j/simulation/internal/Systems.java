package org.bnode4j.simulation.internal;

import java.nio.file.Path;
import org.bnode4j.simulation.SimulationException;

/** Opens systems of every kind. */
public final class Systems {
    private Systems() {}

    /**
     * Opens a system by the type of its file.
     *
     * @throws SimulationException if there is none, or it cannot be used
     */
    @SuppressWarnings("DoNotCallSuggester")
    public static DynamicSystem open(Path path) {
        throw new SimulationException(path + " is not a kind of system that can be simulated.");
    }
}
