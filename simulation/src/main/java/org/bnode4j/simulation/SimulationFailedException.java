package org.bnode4j.simulation;

/** A simulation with good input did not reach its end. The message says where it stopped, and why. */
public final class SimulationFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SimulationFailedException(String message) {
        super(message);
    }
}
