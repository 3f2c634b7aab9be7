package org.bnode4j.simulation.internal.generation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;

/** How initial states or parameters are sampled. */
public enum PointStrategy {
    UNIFORM("R"),
    SOBOL("sobol"),
    LATIN_HYPERCUBE("lhs"),
    LOG_UNIFORM("log");

    /** As many as Hipparchus has direction numbers for. */
    static final int MOST_SOBOL_VARIABLES = 21_201;

    private static final int FEISTEL_ROUNDS = 6;

    private final String label;

    PointStrategy(String label) {
        this.label = label;
    }

    /** Returns the strategy of a name, in any letter case. */
    public static PointStrategy parse(String text) {
        return RawSettings.choose(text, values());
    }

    /**
     * Returns what gives sample i its share in [0, 1) of each variable's range. Any number of threads may use it.
     *
     * @param usedAxes the axes of the Sobol sequence that other variables have taken
     */
    IntFunction<double[]> shares(List<String> names, long seed, int samples, int usedAxes) {
        if (this == SOBOL && !names.isEmpty()) {
            return sobol(names, seed, usedAxes);
        }
        return i -> names.stream()
                .mapToDouble(name -> {
                    double share = new Draws(seed, name, i).unit();
                    return this == LATIN_HYPERCUBE
                            ? (shuffled(i, samples, new Draws(seed, name, -1).bits()) + share) / samples
                            : share;
                })
                .toArray();
    }

    double place(double share, Range range) {
        if (this != LOG_UNIFORM) {
            return range.at(share);
        }
        double low = StrictMath.log(Math.abs(range.low()));
        double high = StrictMath.log(Math.abs(range.high()));
        return range.clip(Math.copySign(StrictMath.exp(low + share * (high - low)), range.low()));
    }

    /** Flips the same random bits in every point, which keeps the sequence's even spread. */
    private static IntFunction<double[]> sobol(List<String> names, long seed, int usedAxes) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(usedAxes + names.size());
        return i -> {
            double[] point;
            synchronized (sequence) {
                point = sequence.skipTo(i);
            }
            return IntStream.range(0, names.size())
                    .mapToDouble(v -> {
                        long flips = new Draws(seed, names.get(v), -1).bits() >>> 12;
                        return (double) ((long) (point[usedAxes + v] * 0x1p52) ^ flips) * 0x1p-52;
                    })
                    .toArray();
        };
    }

    /** Permutes the numbers below {@code count} without a table: a Feistel network, repeated until it lands there. */
    private static long shuffled(int index, int count, long key) {
        int half = (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(count)) / 2;
        long mask = (1L << half) - 1;
        long value = index;
        do {
            for (long round = 0; round < FEISTEL_ROUNDS; round++) {
                long right = value & mask;
                value = (right << half) | ((value >>> half) ^ (Draws.mix(key + (round << 32) + right) & mask));
            }
        } while (value >= count);
        return value;
    }

    @Override
    public String toString() {
        return label;
    }
}
