package org.bnode4j.simulation.internal.generation;

import java.util.SplittableRandom;

/** A stream of random numbers that depends on its key alone. */
final class Draws {
    private final SplittableRandom random;

    /** Gives each variable of each sample its own stream, so that adding a variable changes no other. */
    Draws(long seed, String variable, long sample) {
        long key = mix(seed);
        for (int i = 0; i < variable.length(); i++) {
            key = mix(key + variable.charAt(i));
        }
        random = new SplittableRandom(mix(key + sample));
    }

    static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }

    long bits() {
        return random.nextLong();
    }

    /** Returns a number in [0, 1). */
    double unit() {
        return (double) (bits() >>> 11) * 0x1p-53;
    }

    double between(double low, double high) {
        return low + (high - low) * unit();
    }

    /** Returns a whole number from {@code least} up to and including {@code most}. */
    int whole(int least, int most) {
        return least + (int) (unit() * (most - least + 1.0));
    }
}
