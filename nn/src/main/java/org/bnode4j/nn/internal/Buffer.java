package org.bnode4j.nn.internal;

/** A matrix in a backend's own storage. Only the {@link Kernels} that made it can read it. */
public interface Buffer {
    int rows();

    int columns();

    /** Returns the memory that it takes, padding included. */
    long bytes();
}
