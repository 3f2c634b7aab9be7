package org.bnode4j.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A control whose values each hold from their time until the next. */
final class HeldValues {
    private final String name;
    private final double[] times;
    private final double[] values;

    HeldValues(String name, double[] times, double[] values) {
        if (times.length == 0 || times.length != values.length) {
            throw new SimulationException("The control '" + name + "' needs a value for each time, and at least one,"
                    + " but has " + values.length + " for " + times.length + ".");
        }
        for (int k = 0; k < times.length; k++) {
            if (!Double.isFinite(times[k]) || !Double.isFinite(values[k]) || (k > 0 && times[k] <= times[k - 1])) {
                throw new SimulationException(
                        "The control '" + name + "' needs rising times and finite values, but entry " + k + " is "
                                + values[k] + " at the time " + times[k] + ".");
            }
        }
        this.name = name;
        this.times = times.clone();
        this.values = values.clone();
    }

    /**
     * Returns a copy whose times lie on a grid where they miss it only by rounding, as the 0.30000000000000004 of a
     * spreadsheet does. Times that thereby meet keep the later value.
     */
    HeldValues snappedTo(double[] grid) {
        double slack = grid.length < 2 ? 0 : 1e-9 * (grid[1] - grid[0]);
        HeldValues copy = new HeldValues(name, times, values);
        for (int k = 0; k < times.length; k++) {
            int before = countUpTo(grid, times[k] + slack) - 1;
            if (before >= 0 && times[k] - grid[before] <= slack) {
                copy.times[k] = grid[before];
            }
        }
        if (copy.times[0] > grid[0]) {
            throw new SimulationException("The control '" + name + "' begins at the time " + times[0]
                    + ", but the simulation starts at " + grid[0] + ". Give it a value there, or start later.");
        }
        return copy;
    }

    /** Returns the times at which the value changes. */
    double[] changes() {
        return IntStream.range(1, times.length)
                .filter(k -> values[k] != values[k - 1])
                .mapToDouble(k -> times[k])
                .toArray();
    }

    double first() {
        return values[0];
    }

    double[] at(double[] wanted) {
        return Arrays.stream(wanted)
                .map(time -> values[countUpTo(times, time) - 1])
                .toArray();
    }

    private static int countUpTo(double[] rising, double limit) {
        int low = 0;
        int high = rising.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rising[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
