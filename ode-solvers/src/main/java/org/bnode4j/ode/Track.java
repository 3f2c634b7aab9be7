package org.bnode4j.ode;

import org.jspecify.annotations.Nullable;

/** Where one trajectory stands in a {@link ControlledMarch}. */
final class Track {
    final int row;
    Stretch stretch;
    double position;

    /** The first sample that has not been handed out. */
    int nextSample = 1;

    /** The steps tried since the last sample or stop. */
    int attempts;

    /** Whether the slope at the current state must be evaluated before the next step. */
    boolean needsSlope;

    /** Where the field was last finite. A row that does not move is evaluated there, since 0 times NaN is NaN. */
    double restTime;

    int restSample;

    Controller.Pace pace = Controller.Pace.UNKNOWN;
    Statistics statistics = Statistics.NONE;

    @Nullable
    Failure failure;

    Track(int row, double time) {
        this.row = row;
        this.stretch = new Stretch(time, time, false, false);
        this.restTime = time;
    }

    Track copy() {
        Track copy = new Track(row, restTime);
        copy.stretch = stretch;
        copy.position = position;
        copy.nextSample = nextSample;
        copy.attempts = attempts;
        copy.needsSlope = needsSlope;
        copy.restSample = restSample;
        copy.pace = pace;
        copy.statistics = statistics;
        copy.failure = failure;
        return copy;
    }

    void enter(Stretch next) {
        stretch = next;
        position = 0;
        attempts = 0;
        needsSlope = true;
    }

    double remaining() {
        return stretch.length() - position;
    }

    boolean isMoving() {
        return failure == null && remaining() > 0;
    }

    /** Returns the position after a share of a step. The end of a step over all that remains is exactly the stop. */
    double positionAfter(double share, double length) {
        return share == 1 && length == remaining() ? stretch.length() : position + share * length;
    }

    void restAt(Moment moment) {
        restTime = moment.time[row];
        restSample = moment.sample[row];
    }
}
