package org.bnode4j.simulation.internal;

/** How the simulation of one sample ended. */
public sealed interface Outcome {
    /**
     * The recorded values, each as {@code [variable][time]} in the order of the {@link Recording}. The receiver owns the
     * arrays.
     *
     * @param initialStates the values from which the recorded states started, before any dose at the first time
     * @param derivatives has no variables unless they were asked for
     */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is handed on and never compared.
    record Completed(
            double[] initialStates, double[][] states, double[][] derivatives, double[][] outputs, double[][] controls)
            implements Outcome {}

    /**
     * The system or its solver gave up.
     *
     * @param cause one or more sentences for the user
     */
    record Failed(String cause) implements Outcome {}

    /** The sample took longer than its timeout. */
    record TimedOut() implements Outcome {}
}
