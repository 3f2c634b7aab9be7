package org.bnode4j.ode;

import java.util.List;
import java.util.NavigableSet;

/**
 * Says where rows stop and which sample they read. A leg ends at a sample where all rows wait for each other: the next
 * one, or the last if steps may span samples. Discontinuities cut a row's leg into stretches.
 */
final class Schedule {
    private final Problem problem;
    private final boolean readsAhead;
    private final boolean spansSamples;

    Schedule(Solver solver, Problem problem) {
        Method method = solver.method();
        this.problem = problem;
        // A stiff state follows the next sample at once in both steps of a pair, so the estimate would miss that error.
        this.readsAhead = !solver.heldInputs() && !(method.isStiff() && method.isAdaptive());
        this.spansSamples = !solver.heldInputs() && method.scheme().interpolant() != null;
    }

    int lastSample() {
        return problem.times.count() - 1;
    }

    /** Returns the sample that ends the leg from a sample. */
    int legEnd(int start) {
        return spansSamples ? lastSample() : start + 1;
    }

    /** Returns the stretch on which a row goes on from its last stop. It has no length at the leg's end. */
    Stretch nextStretch(Track track, int legEnd) {
        double origin = track.stretch.target() + 0.0;
        double end = problem.times.at(track.row, legEnd) + 0.0;
        List<NavigableSet<Double>> all = problem.discontinuities;
        if (all.isEmpty()) {
            return new Stretch(origin, end, false, false);
        }
        NavigableSet<Double> jumps = all.get(all.size() == 1 ? 0 : track.row);
        Double jump = end < origin ? jumps.lower(origin) : jumps.higher(origin);
        double target = jump == null ? end : end < origin ? Math.max(jump, end) : Math.min(jump, end);
        return new Stretch(origin, target, jumps.contains(origin), jumps.contains(target));
    }

    /** Returns where a sample lies on a row's stretch. */
    double positionOf(Track track, int sample) {
        return track.stretch.positionOf(problem.times.at(track.row, sample));
    }

    /** Returns the sample that a row reads at a position. */
    int sampleAt(Track track, double position, int legEnd) {
        Stretch stretch = track.stretch;
        double reach = stretch.beforeJump() ? Math.min(position, Math.nextDown(stretch.length())) : position;
        int sample = track.nextSample - 1;
        while (readsAhead && sample < legEnd && positionOf(track, sample + 1) <= reach) {
            sample++;
        }
        return sample;
    }
}
