package org.bnode4j.training.internal;

/** A training ended before its last phase did. Its best model so far is in the run folder. */
public final class TrainingEnded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean requested;

    private TrainingEnded(String message, boolean requested) {
        super(message);
        this.requested = requested;
    }

    public static TrainingEnded onRequest() {
        return new TrainingEnded("The training was stopped.", true);
    }

    /** Returns the end of a training that cannot go on. The message says what to change. */
    public static TrainingEnded failed(String message) {
        return new TrainingEnded(message, false);
    }

    /** Tells whether the caller asked for the stop, so that the run can be resumed. */
    public boolean wasRequested() {
        return requested;
    }
}
