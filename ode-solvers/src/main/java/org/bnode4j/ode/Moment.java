package org.bnode4j.ode;

/** For each row, the time at which the field is evaluated and the sample of the inputs that it reads. */
final class Moment {
    /** In place of a sample: the row has no state and inputs at which the field is finite, and is given zeros. */
    static final int BLANK = -1;

    final double[] time;
    final int[] sample;

    Moment(int rows) {
        time = new double[rows];
        sample = new int[rows];
    }
}
