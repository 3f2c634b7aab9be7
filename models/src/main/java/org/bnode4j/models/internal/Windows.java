package org.bnode4j.models.internal;

/** A batch of stretches of trajectories, all of one length, in physical units. Many threads read it at once. */
public interface Windows {
    int count();

    int length();

    double time(int window, int sample);

    /** Copies one sample's variables. Parameters are asked for at sample 0. */
    void copy(Signal signal, int window, int sample, double[] into, int offset);
}
