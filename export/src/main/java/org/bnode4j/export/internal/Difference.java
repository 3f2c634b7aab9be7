package org.bnode4j.export.internal;

import java.util.Arrays;
import org.bnode4j.models.internal.Normalization;

/** How far a graph's values are from the engine's, relative to their range. */
final class Difference {
    private Difference() {}

    /**
     * Returns the largest difference, or NaN. A physical variable has a range of its own: the spread of its expected
     * values, and at least two deviations. One unit in the last place is not counted there, since float32 cannot hold
     * a small change on a large value. Latent values share one range, which includes 0.
     *
     * @param expected flat as (trajectory, variable, sample)
     * @param actual the same for some or all of the first trajectories
     * @param normalization that of the variables, or none for latent values
     */
    static double between(double[] expected, double[] actual, Normalization normalization, int samples) {
        boolean physical = normalization.size() > 0;
        double[] deviation = physical ? normalization.deviation() : new double[1];
        double[] low = new double[deviation.length];
        double[] high = new double[deviation.length];
        if (physical) {
            Arrays.fill(low, Double.POSITIVE_INFINITY);
            Arrays.fill(high, Double.NEGATIVE_INFINITY);
        }
        for (int i = 0; i < expected.length; i++) {
            int v = i / samples % deviation.length;
            low[v] = Math.min(low[v], expected[i]);
            high[v] = Math.max(high[v], expected[i]);
        }
        double largest = 0;
        for (int i = 0; i < actual.length; i++) {
            int v = i / samples % deviation.length;
            double gap = Math.abs(actual[i] - expected[i]) - (physical ? Math.ulp((float) expected[i]) : 0);
            largest = Math.max(largest, gap <= 0 ? 0 : gap / Math.max(high[v] - low[v], 2 * deviation[v]));
        }
        return largest;
    }
}
