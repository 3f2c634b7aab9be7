package org.bnode4j.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that defines a method.
 *
 * @param estimate how it estimates its error, if it is adaptive
 * @param interpolant how it gives states inside a step, if its steps may span samples
 */
record Scheme(
        Tableau tableau,
        @Nullable Estimate estimate,
        @Nullable Interpolant interpolant) {
    /** The weights of the stages in the difference between a step and its embedded step of another order. */
    static final class Estimate {
        /** The power of the step size with which the difference grows. */
        final int power;

        final double[] weights;

        Estimate(int power, Tableau tableau, double... embedded) {
            this.power = power;
            this.weights = new double[embedded.length];
            Arrays.setAll(weights, j -> tableau.b[j] - embedded[j]);
        }
    }

    static Scheme fixed(Tableau tableau) {
        return new Scheme(tableau, null, null);
    }

    /** Returns an explicit method whose embedded step, with the given weights, is one order lower. */
    static Scheme pair(Tableau tableau, Interpolant interpolant, double... embedded) {
        return new Scheme(tableau, new Estimate(tableau.order(), tableau, embedded), interpolant);
    }
}
