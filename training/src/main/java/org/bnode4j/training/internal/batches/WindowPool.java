package org.bnode4j.training.internal.batches;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bnode4j.data.Trajectory;

/** All windows of one length within the first {@code used} samples of some trajectories. */
public record WindowPool(List<Trajectory> trajectories, int used, int length) {
    public long size() {
        return (long) trajectories.size() * starts();
    }

    /** Draws windows with replacement. */
    public WindowBatch draw(int count, RandomGenerator random) {
        long[] picks = new long[count];
        Arrays.setAll(picks, i -> random.nextLong(size()));
        return pick(picks);
    }

    /** Draws up to {@code most} different windows, one from each equal share of the pool. */
    public WindowBatch spread(int most, RandomGenerator random) {
        int count = (int) Math.min(most, size());
        long[] picks = new long[count];
        Arrays.setAll(picks, i -> random.nextLong(i * size() / count, (i + 1) * size() / count));
        return pick(picks);
    }

    private int starts() {
        return used - length + 1;
    }

    private WindowBatch pick(long[] picks) {
        return new WindowBatch(
                Arrays.stream(picks)
                        .mapToObj(pick -> trajectories.get((int) (pick / starts())))
                        .toArray(Trajectory[]::new),
                Arrays.stream(picks).mapToInt(pick -> (int) (pick % starts())).toArray(),
                length);
    }
}
