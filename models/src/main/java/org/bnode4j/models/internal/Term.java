package org.bnode4j.models.internal;

import java.util.Arrays;
import org.bnode4j.nn.Tensor;

/**
 * One part of a loss, on one tile. Its value is the weighted sum of the channels' means over windows and samples.
 *
 * @param sums one row: each channel's sum over the tile's windows and samples
 * @param samples how many samples of each window went in
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Term(Tensor sums, double[] channelWeights, int samples) {
    /** Returns the term in which every channel has the same weight. */
    public static Term of(Tensor sums, double weight, int samples) {
        double[] weights = new double[sums.columns()];
        Arrays.fill(weights, weight);
        return new Term(sums, weights, samples);
    }

    /** Returns what each channel's sum counts in the term's value for one window, times a factor. */
    double[] factors(double factor) {
        return Arrays.stream(channelWeights)
                .map(weight -> factor * weight / samples)
                .toArray();
    }
}
