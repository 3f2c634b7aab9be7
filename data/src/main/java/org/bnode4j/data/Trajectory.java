package org.bnode4j.data;

import java.util.Arrays;
import java.util.Map;

/** One immutable run of a system: rising times, and the values of each role at those times. */
public final class Trajectory {
    private final double[] times;
    private final Samples[] values = new Samples[Role.values().length];

    /** Keeps {@code times} without a copy, so that the trajectories on one grid share it. */
    Trajectory(double[] times, Map<Role, Samples> given) {
        this.times = times;
        for (Role role : Role.values()) {
            int expected = role == Role.PARAMETERS ? 1 : times.length;
            Samples samples = given.get(role);
            if (samples == null || samples.variables() == 0) {
                samples = Samples.withoutVariables(expected);
            } else if (samples.count() != expected && !(role == Role.STATES && samples.count() == 1)) {
                throw new IllegalArgumentException(
                        "The " + role.key() + " have " + samples.count() + " samples, but need " + expected + ".");
            }
            values[slot(role)] = samples;
        }
    }

    /**
     * Returns a trajectory. Each role has one sample per time, except that parameters have a single sample, and the
     * states may have only their first.
     *
     * @throws IllegalArgumentException if the counts differ from that, or the times are not finite and rising
     */
    public static Trajectory of(double[] times, Map<Role, Samples> values) {
        return new Trajectory(Times.checkedCopy(times), values);
    }

    /** Returns the number of times. */
    public int length() {
        return times.length;
    }

    /** Returns the time of sample {@code k}. */
    public double time(int k) {
        return times[k];
    }

    /** Returns a copy of the times. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the values of a role, which have no variables where the role is absent or was not read. */
    public Samples values(Role role) {
        return values[slot(role)];
    }

    boolean isOn(double[] grid) {
        return Arrays.equals(times, grid);
    }

    @SuppressWarnings("EnumOrdinal") // An array is far smaller than an EnumMap, and there may be millions of these.
    private static int slot(Role role) {
        return role.ordinal();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trajectory that && that.isOn(times) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "Trajectory of " + times.length + " samples";
    }
}
