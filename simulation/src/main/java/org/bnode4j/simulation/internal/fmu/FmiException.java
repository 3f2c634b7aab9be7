package org.bnode4j.simulation.internal.fmu;

/** Ends a sample in a worker. Its message is a phrase without a full stop. */
final class FmiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FmiException(String message) {
        super(message);
    }
}
