package org.bnode4j.training.internal.batches;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bnode4j.data.Role;
import org.bnode4j.data.Samples;
import org.bnode4j.data.Trajectory;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Windows;

/** Windows that point into trajectories, without a copy. */
public final class WindowBatch implements Windows {
    private final Trajectory[] trajectories;
    private final int[] starts;
    private final int length;

    /** For each signal, each window's table, looked up once. */
    private final Map<Signal, Samples[]> tables = new EnumMap<>(Signal.class);

    WindowBatch(Trajectory[] trajectories, int[] starts, int length) {
        this.trajectories = trajectories;
        this.starts = starts;
        this.length = length;
        Statistics.ROLES.forEach((signal, role) -> tables.put(
                signal, Stream.of(trajectories).map(one -> one.values(role)).toArray(Samples[]::new)));
    }

    /** Returns whole trajectories, which must be of one length. */
    public static WindowBatch whole(List<Trajectory> trajectories) {
        return new WindowBatch(
                trajectories.toArray(new Trajectory[0]),
                new int[trajectories.size()],
                trajectories.get(0).length());
    }

    @Override
    public int count() {
        return trajectories.length;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public double time(int window, int sample) {
        return trajectories[window].time(starts[window] + sample);
    }

    @Override
    public void copy(Signal signal, int window, int sample, double[] into, int offset) {
        Samples[] table = tables.get(signal);
        if (table == null) {
            copyRates(trajectories[window], starts[window] + sample, into, offset);
        } else {
            table[window].copy(signal == Signal.PARAMETERS ? 0 : starts[window] + sample, into, offset);
        }
    }

    /** Takes the dataset's derivatives or, without them, central differences (one-sided at the ends). */
    private static void copyRates(Trajectory trajectory, int k, double[] into, int offset) {
        Samples given = trajectory.values(Role.STATES_DER);
        if (given.variables() > 0) {
            given.copy(k, into, offset);
            return;
        }
        Samples states = trajectory.values(Role.STATES);
        int before = Math.max(0, k - 1);
        int after = Math.min(trajectory.length() - 1, k + 1);
        for (int i = 0; i < states.variables(); i++) {
            into[offset + i] =
                    (states.get(after, i) - states.get(before, i)) / (trajectory.time(after) - trajectory.time(before));
        }
    }
}
