package org.bnode4j.data;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of one split, whose shapes agree.
 *
 * @param time a list for all trajectories, an array with a row for each, or null for an even grid on [0, 1]
 * @param ownTimes whether {@code time} has a row for each trajectory
 */
record Split(
        int size,
        int samples,
        Map<Role, StoredArray> arrays,
        @Nullable StoredArray time,
        boolean ownTimes) {}
