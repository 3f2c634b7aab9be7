package org.bnode4j.data;

/** The largest sizes that a dataset may declare. They keep every index of a trajectory within an int. */
final class Limits {
    static final int TRAJECTORIES = 1_000_000_000;
    static final int SAMPLES = 20_000_000;
    static final int VARIABLES = 1_000_000;
    static final int VALUES_PER_TRAJECTORY = 1_000_000_000;
    static final int CHUNK_BYTES = 1 << 30;
    static final int TEXT_BYTES = 1 << 16;

    private Limits() {}
}
