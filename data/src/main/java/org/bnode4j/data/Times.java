package org.bnode4j.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/** Reads and checks sample times. */
final class Times {
    private Times() {}

    static double[] checkedCopy(double[] times) {
        double[] copy = times.clone();
        fault(copy).ifPresent(fault -> {
            throw new IllegalArgumentException("The time " + fault);
        });
        return copy;
    }

    /** Returns what to subtract from a grid's times to keep them exact: 0 unless they are integers too long for that. */
    static long originOfGrid(StoredArray grid) {
        long origin = grid.largeFirstInteger();
        boolean exactAsItIs = origin == 0
                || Arrays.stream(grid.readAll(origin))
                        .mapToLong(offset -> origin + (long) offset)
                        .allMatch(time -> (long) (double) time == time);
        return exactAsItIs ? 0 : origin;
    }

    /** Reads times that all trajectories of a split share. */
    static double[] readGrid(StoredArray grid, long origin) {
        double[] times = grid.readAll(origin);
        fault(times).ifPresent(fault -> {
            throw grid.refuse(fault);
        });
        return times;
    }

    /** Reads rows of a (trajectories, samples) array, each without the NaN that pads its end. */
    static double[][] readOwn(StoredArray array, int from, int to, long origin) {
        double[][] rows = new double[to - from][array.extent(1)];
        array.read(from, to, origin, (row, i, j, values, n) -> System.arraycopy(values, 0, rows[row - from], j, n));
        for (int r = 0; r < rows.length; r++) {
            int length = rows[r].length;
            while (length > 0 && Double.isNaN(rows[r][length - 1])) {
                length--;
            }
            rows[r] = Arrays.copyOf(rows[r], length);
            String place = "of trajectory " + (from + r) + " ";
            if (length < 2) {
                throw array.refuse(place + "has fewer than 2 samples before the NaN that pads it.");
            }
            fault(rows[r]).ifPresent(fault -> {
                throw array.refuse(place + fault);
            });
        }
        return rows;
    }

    private static Optional<String> fault(double[] times) {
        if (times.length == 0) {
            return Optional.of("has no samples.");
        }
        String first = "";
        int count = 0;
        for (int k = 0; k < times.length; k++) {
            if (!Double.isFinite(times[k])) {
                return Optional.of(
                        "is " + times[k] + " at sample " + k + " (counted from 0). Every sample needs a finite time.");
            }
            if (k > 0 && times[k] <= times[k - 1] && count++ == 0) {
                first = times[k] == times[k - 1]
                        ? "repeats " + text(times[k]) + " at sample " + k
                        : "falls from " + text(times[k - 1]) + " to " + text(times[k]) + " at sample " + k;
            }
        }
        String more = count > 1 ? ", and fails to rise at " + (count - 1) + " more" : "";
        return count == 0
                ? Optional.empty()
                : Optional.of(first + " (counted from 0)" + more + ". It must rise from each sample to the next.");
    }

    private static String text(double time) {
        return time == Math.rint(time) && Math.abs(time) < 1e19
                ? new BigDecimal(time).toPlainString()
                : Double.toString(time);
    }
}
