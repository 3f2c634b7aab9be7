package org.bnode4j.training.internal;

/** A run folder, or what a run is asked to start from, cannot be used. The user can act on the message. */
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunException(String message) {
        super(message);
    }

    public RunException(String message, Throwable cause) {
        super(message, cause);
    }
}
