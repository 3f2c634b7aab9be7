package org.bnode4j.simulation.internal;

/** A system that can be simulated. Any number of threads may share it; close it after its simulators. */
public interface DynamicSystem extends AutoCloseable {
    String name();

    Variables variables();

    /**
     * Opens a simulator for the use of one thread.
     *
     * @throws org.bnode4j.simulation.SimulationException if the request names a variable or method that does not fit
     */
    Simulator open(Request request);

    /** Frees what the system holds, such as an unpacked folder. */
    @Override
    default void close() {}
}
