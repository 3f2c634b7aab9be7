package org.bnode4j.simulation.internal.preparation;

/**
 * Derivatives of the modified Akima spline at its two or more knots. As in Akima's paper (1970) and SciPy's
 * {@code makima}, two secants are extrapolated beyond each end. Hipparchus has other weights and other ends.
 */
final class ModifiedAkima {
    private ModifiedAkima() {}

    static double[] firstDerivatives(double[] times, double[] values) {
        int count = times.length;
        // Secant k + 2 runs from knot k to knot k + 1.
        double[] secants = new double[count + 3];
        for (int k = 0; k < count - 1; k++) {
            secants[k + 2] = secant(times, values, k);
        }
        if (count == 2) {
            return new double[] {secants[2], secants[2]};
        }
        for (int beyond = 0; beyond < 2; beyond++) {
            secants[1 - beyond] = 2 * secants[2 - beyond] - secants[3 - beyond];
            secants[count + 1 + beyond] = 2 * secants[count + beyond] - secants[count - 1 + beyond];
        }
        double[] slopes = new double[count];
        for (int k = 0; k < count; k++) {
            double left = weight(secants[k + 2], secants[k + 3]);
            double right = weight(secants[k], secants[k + 1]);
            slopes[k] = left + right == 0 ? 0 : (left * secants[k + 1] + right * secants[k + 2]) / (left + right);
        }
        return slopes;
    }

    /** They jump at a knot. Each is that of the piece which starts there, and the last that of the piece which ends. */
    static double[] secondDerivatives(double[] times, double[] values) {
        double[] slopes = firstDerivatives(times, values);
        double[] curvatures = new double[times.length];
        for (int k = 0; k < times.length - 1; k++) {
            double width = times[k + 1] - times[k];
            double secant = secant(times, values, k);
            curvatures[k] = (6 * secant - 4 * slopes[k] - 2 * slopes[k + 1]) / width;
            curvatures[k + 1] = (2 * slopes[k] + 4 * slopes[k + 1] - 6 * secant) / width;
        }
        return curvatures;
    }

    private static double secant(double[] times, double[] values, int k) {
        return (values[k + 1] - values[k]) / (times[k + 1] - times[k]);
    }

    private static double weight(double first, double second) {
        return Math.abs(second - first) + Math.abs(second + first) / 2;
    }
}
