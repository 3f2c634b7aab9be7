package org.bnode4j.simulation.internal.generation;

/** Generation or preparation had good input, but was stopped or had no sample that completed. */
public final class JobEnded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public JobEnded(String message) {
        super(message);
    }
}
