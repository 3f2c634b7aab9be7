package org.bnode4j.models.internal;

import java.util.SplittableRandom;

/** Random streams that are addressed by numbers, so that none has a state to share or to store. */
public final class Seeds {
    private Seeds() {}

    /** Returns the stream at an address under a seed. */
    public static SplittableRandom random(long seed, long first, long second) {
        return new SplittableRandom(scramble(scramble(scramble(seed) + first) + second));
    }

    private static long scramble(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
