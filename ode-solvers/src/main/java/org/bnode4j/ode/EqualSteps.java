package org.bnode4j.ode;

/** Cuts each stretch into equal steps. A step that goes wrong ends its row. */
record EqualSteps(Solver solver) implements Controller {
    @Override
    public double nextLength(Track track) {
        double length = track.stretch.length() / solver.stepsFor(track.stretch.length());
        return track.remaining() < 1.5 * length ? track.remaining() : length;
    }

    @Override
    public Verdict judge(Track track, double length, Attempt attempt) {
        return new Verdict(attempt.isSound(track.row), attempt.trouble(track.row));
    }
}
