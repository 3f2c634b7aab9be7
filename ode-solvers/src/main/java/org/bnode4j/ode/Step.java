package org.bnode4j.ode;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** The steps that the rows try in one round. It reads their tracks, and so holds only until they move. */
final class Step {
    /** The signed size for each row. */
    final double[] sizes;

    private final Schedule schedule;
    private final int legEnd;
    private final List<Track> tracks;
    private final IntPredicate moving;

    /** Makes steps of the given lengths for the rows that pass a test. The others rest. */
    Step(Schedule schedule, int legEnd, List<Track> tracks, IntPredicate moving, ToDoubleFunction<Track> length) {
        this.schedule = schedule;
        this.legEnd = legEnd;
        this.tracks = tracks;
        this.moving = moving;
        this.sizes = new double[tracks.size()];
        for (Track track : tracks) {
            sizes[track.row] = moving.test(track.row) ? track.stretch.direction() * length.applyAsDouble(track) : 0;
        }
    }

    double length(int row) {
        return Math.abs(sizes[row]);
    }

    /** Returns the moment after a share of each step. */
    Moment at(double share) {
        Moment moment = new Moment(sizes.length);
        for (Track track : tracks) {
            int row = track.row;
            if (moving.test(row)) {
                double position = track.positionAfter(share, length(row));
                moment.time[row] = track.stretch.fieldTimeAt(position);
                moment.sample[row] = schedule.sampleAt(track, position, legEnd);
            } else {
                moment.time[row] = track.restTime;
                moment.sample[row] = track.restSample;
            }
        }
        return moment;
    }
}
