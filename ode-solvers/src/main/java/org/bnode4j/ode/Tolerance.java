package org.bnode4j.ode;

/** The error that a step may make. */
record Tolerance(double rtol, double atol, Norm norm) {
    /** Returns the tolerance that numbers of a precision can meet. */
    Tolerance reachableWith(double epsilon) {
        return new Tolerance(Math.max(rtol, 10 * epsilon), atol, norm);
    }

    /** Returns the error allowed in a state that moves between two values. It is above 0. */
    double allowed(double before, double after) {
        return Math.max(Double.MIN_NORMAL, atol + rtol * Math.max(Math.abs(before), Math.abs(after)));
    }

    /** Returns the size of one trajectory's errors, of which 1 is allowed. */
    double measure(double[] errors, double[] before, double[] after) {
        double total = 0;
        for (int i = 0; i < errors.length; i++) {
            double scaled = Math.abs(errors[i]) / allowed(before[i], after[i]);
            total = norm == Norm.MAX ? Math.max(total, scaled) : total + scaled * scaled;
        }
        return norm == Norm.MAX ? total : Math.sqrt(total / errors.length);
    }
}
