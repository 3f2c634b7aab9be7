package org.bnode4j.ode;

import java.util.List;
import java.util.Optional;
import org.bnode4j.nn.Tensor;

/** Chooses the length of each row's steps. What it remembers is in the row's {@link Pace}. */
interface Controller {
    /** The length wanted for the next step, and how the last went. */
    record Pace(double length, double lastError, boolean afterRejection) {
        static final Pace UNKNOWN = new Pace(0, 1, false);
    }

    /** Whether a step counts, and why the row cannot go on, if it cannot. */
    record Verdict(boolean accepted, Optional<Failure.Cause> stuck) {
        static final Verdict RESTING = new Verdict(false, Optional.empty());
    }

    /** Gives the slope after a step of Euler's method, of a length for each row. */
    @FunctionalInterface
    interface Probe {
        Tensor slopeAfter(double[] lengths);
    }

    /** Prepares the rows that are about to take their first step. */
    default void start(List<Track> tracks, Tensor state, Tensor slope, Probe probe) {}

    /** Returns the length of a moving row's next step: at most what remains, and exactly that to reach the stop. */
    double nextLength(Track track);

    /** Judges a row's step of a length, and sets its pace. */
    Verdict judge(Track track, double length, Attempt attempt);
}
