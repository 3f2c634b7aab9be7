package org.bnode4j.simulation;

/** Wrong input to a simulation. The message names the place, what was expected and what to do. */
public final class SimulationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SimulationException(String message) {
        super(message);
    }

    public SimulationException(String message, Throwable cause) {
        super(message, cause);
    }
}
