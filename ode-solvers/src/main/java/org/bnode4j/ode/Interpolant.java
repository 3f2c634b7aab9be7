package org.bnode4j.ode;

import java.util.Arrays;

/** Dense output: the state inside a step is {@code start + size * sum(weights[j] * stage[j])}. */
@FunctionalInterface
interface Interpolant {
    /** Returns the weights at a share of the step between 0 and 1. */
    double[] weights(double share);

    /** Returns the cubic through the values and slopes at both ends, of a tableau that ends on its last stage. */
    static Interpolant hermite(Tableau tableau) {
        return s -> {
            double[] weights = new double[tableau.stages()];
            Arrays.setAll(weights, j -> tableau.b[j] * s * s * (3 - 2 * s));
            weights[0] += s * (1 - s) * (1 - s);
            weights[weights.length - 1] -= s * s * (1 - s);
            return weights;
        };
    }

    /** Returns the quartic that also passes through {@code start + size / 2 * sum(halfStep[j] * stage[j])}. */
    static Interpolant throughMiddle(Tableau tableau, double... halfStep) {
        Interpolant cubic = hermite(tableau);
        double[] middle = cubic.weights(0.5);
        return s -> {
            double[] weights = cubic.weights(s);
            double bump = 16 * s * s * (1 - s) * (1 - s);
            Arrays.setAll(weights, j -> weights[j] + bump * (halfStep[j] / 2 - middle[j]));
            return weights;
        };
    }

    /** Returns polynomials without a constant term, one for each stage, from their coefficients by falling power. */
    static Interpolant polynomials(double[][] coefficients) {
        return s -> {
            double[] weights = new double[coefficients.length];
            for (int j = 0; j < weights.length; j++) {
                for (double coefficient : coefficients[j]) {
                    weights[j] = (weights[j] + coefficient) * s;
                }
            }
            return weights;
        };
    }
}
