package org.bnode4j.runtime;

/** Checks the times that go into a solver whose longest step is given, and may be infinite. */
record Intervals(double stepSize) {
    /** More steps in one interval mean times in another unit, and would look like a hang. */
    private static final int MOST_STEPS = 1_000_000;

    void requireRising(double[] time) {
        if (time.length == 0) {
            throw new SurrogateException("A simulation needs at least one time.");
        }
        for (int k = 0; k < time.length; k++) {
            if (!Double.isFinite(time[k]) || (k > 0 && time[k] <= time[k - 1])) {
                throw new SurrogateException("Times must be finite and rise, but time " + k + " is " + time[k]
                        + (k > 0 ? ", after " + time[k - 1] + "." : "."));
            }
            if (k > 0) {
                require(time[k] - time[k - 1]);
            }
        }
    }

    void require(double interval) {
        if (!(interval >= 0 && interval <= Float.MAX_VALUE)) {
            throw new SurrogateException("A step must be finite and not negative, but is " + interval + ".");
        }
        if (interval / stepSize > MOST_STEPS) {
            throw new SurrogateException("An interval of " + interval + " takes more than " + MOST_STEPS
                    + " of the solver's steps of " + stepSize + ". Give times in the unit of the training data.");
        }
    }
}
