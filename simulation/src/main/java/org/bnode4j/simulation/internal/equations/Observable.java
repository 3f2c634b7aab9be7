package org.bnode4j.simulation.internal.equations;

import java.util.Locale;

/** A term that is reduced over each sample interval. */
record Observable(Term of, Reduce reduce) {
    /** The ways to reduce. */
    enum Reduce {
        MEAN,
        INTEGRAL,
        MIN,
        MAX;

        static Reduce read(Source source) {
            for (Reduce reduce : values()) {
                if (reduce.name().equals(source.text().strip().toUpperCase(Locale.ROOT))) {
                    return reduce;
                }
            }
            throw source.error("reduce must be mean, integral, min or max, but is '" + source.text() + "'.");
        }
    }

    boolean isExtreme() {
        return reduce == Reduce.MIN || reduce == Reduce.MAX;
    }
}
