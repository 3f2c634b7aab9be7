package org.bnode4j.ode;

/**
 * The times at which a solution is wanted and inputs change. The first is the start. They all rise or all fall. A time
 * may be repeated, which lets a short trajectory rest while longer ones go on.
 */
public final class Times {
    private final double[][] rows;

    private Times(double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new IllegalArgumentException("A solve needs at least one time.");
        }
        this.rows = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != rows[0].length) {
                throw new IllegalArgumentException("Trajectory " + row + " has " + rows[row].length
                        + " times, but trajectory 0 has " + rows[0].length + ".");
            }
            this.rows[row] = rows[row].clone();
            requireOrdered(this.rows[row], row);
        }
    }

    /** Returns times that all trajectories share. */
    public static Times of(double... times) {
        return new Times(new double[][] {times});
    }

    /** Returns the same number of times for each trajectory, each with its own. */
    public static Times perTrajectory(double[][] times) {
        return new Times(times);
    }

    public int count() {
        return rows[0].length;
    }

    public double at(int row, int sample) {
        return rows[rows.length == 1 ? 0 : row][sample];
    }

    void requireRows(int count) {
        if (rows.length != 1 && rows.length != count) {
            throw new IllegalArgumentException(
                    "There are times for " + rows.length + " trajectories, but " + count + " initial states.");
        }
    }

    private static void requireOrdered(double[] times, int row) {
        double direction = times[times.length - 1] < times[0] ? -1 : 1;
        for (int k = 0; k < times.length; k++) {
            if (!Double.isFinite(times[k]) || (k > 0 && direction * (times[k] - times[k - 1]) < 0)) {
                throw new IllegalArgumentException("Times must be finite and run one way, but sample " + k
                        + " of trajectory " + row + " is " + times[k] + ".");
            }
        }
    }
}
