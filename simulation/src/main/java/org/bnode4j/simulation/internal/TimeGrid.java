package org.bnode4j.simulation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.bnode4j.simulation.SimulationException;

/** The sample times {@code start + k * step} for {@code k} from 0 to {@code size - 1}. */
public record TimeGrid(double start, double step, int size) {
    public static final int MAX_SIZE = 10_000_000;

    /** A stop that falls short of a sample by less than this share of a step, as 3 * 0.1 / 3 may, still reaches it. */
    private static final BigDecimal SLACK = new BigDecimal("1e-9");

    /** Refuses a grid that is empty, too long or too fine for doubles. */
    public TimeGrid {
        requireUsable(start, step);
        if (size < 1 || size > MAX_SIZE) {
            throw new SimulationException("A time grid holds 1 to " + MAX_SIZE + " samples, not " + size + ".");
        }
        double farthest = Math.max(Math.abs(start), Math.abs(start + step * (size - 1)));
        if (step < 4 * Math.ulp(farthest)) {
            throw new SimulationException("A time step of " + step + " is lost in rounding at the time " + farthest
                    + ". Take a longer step, or start nearer to 0.");
        }
    }

    /** Returns the grid up to and including {@code stop}, with no sample gained or lost to rounding. */
    public static TimeGrid of(double start, double stop, double step) {
        requireUsable(start, step);
        if (!Double.isFinite(stop) || stop < start) {
            throw new SimulationException(
                    "The stop time must be finite and not before the start time " + start + ", but is " + stop + ".");
        }
        BigDecimal intervals = BigDecimal.valueOf(stop)
                .subtract(BigDecimal.valueOf(start))
                .divide(BigDecimal.valueOf(step), MathContext.DECIMAL128)
                .add(SLACK)
                .setScale(0, RoundingMode.FLOOR);
        if (intervals.doubleValue() >= MAX_SIZE) {
            throw new SimulationException("From " + start + " to " + stop + " in steps of " + step
                    + " is more than the limit of " + MAX_SIZE + " samples. Take a longer step or an earlier stop.");
        }
        return new TimeGrid(start, step, intervals.intValue() + 1);
    }

    private static void requireUsable(double start, double step) {
        if (!Double.isFinite(start)) {
            throw new SimulationException("The start time must be finite, but is " + start + ".");
        }
        if (!(step > 0 && Double.isFinite(step))) {
            throw new SimulationException("The time step must be finite and above 0, but is " + step + ".");
        }
    }

    /** Returns a time, worked out in decimals so that three steps of 0.1 give 0.3. */
    public double time(int k) {
        return BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(k))
                .add(BigDecimal.valueOf(start))
                .doubleValue();
    }

    /** Returns all times in a new array. */
    public double[] times() {
        double[] times = new double[size];
        for (int k = 0; k < size; k++) {
            times[k] = time(k);
        }
        return times;
    }
}
