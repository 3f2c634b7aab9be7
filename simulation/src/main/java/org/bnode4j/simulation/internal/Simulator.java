package org.bnode4j.simulation.internal;

import java.util.List;

/** Simulates samples of one system under one request. It belongs to one thread at a time. */
public interface Simulator extends AutoCloseable {
    /** Returns how many samples are best handed over at once. Any other number works too. */
    int preferredBatchSize();

    /**
     * Returns an outcome for each sample, in their order. A sample's values never depend on the others in its batch or
     * on earlier batches, and one that fails or times out does not stop them.
     *
     * @throws org.bnode4j.simulation.SimulationException if a sample names a variable that cannot be set, or has a
     *     control of the wrong length
     */
    List<Outcome> simulate(List<Sample> samples);

    @Override
    void close();
}
