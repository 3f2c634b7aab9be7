package org.bnode4j.ode;

/**
 * The way from one time at which a row must stop to the next. Positions on it count from 0 to its length whichever way
 * time runs, so that steps depend neither on the direction nor on the offset of time.
 *
 * @param afterJump whether the field jumps at the origin
 * @param beforeJump whether it jumps at the target
 */
record Stretch(double origin, double target, boolean afterJump, boolean beforeJump) {
    double length() {
        return Math.abs(target - origin);
    }

    double direction() {
        return target < origin ? -1 : 1;
    }

    double positionOf(double time) {
        return direction() * (time - origin);
    }

    double timeAt(double position) {
        return position == length() ? target : origin + direction() * position;
    }

    /** Returns the time for the field, which stays on this stretch's side of a jump. */
    double fieldTimeAt(double position) {
        double time = timeAt(position);
        if (afterJump && positionOf(time) <= 0) {
            return Math.nextAfter(origin, target);
        }
        return beforeJump && positionOf(time) >= length() ? Math.nextAfter(target, origin) : time;
    }
}
