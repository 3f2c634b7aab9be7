package org.bnode4j.models.internal.bnode;

import java.util.List;
import org.bnode4j.models.internal.Noise;
import org.bnode4j.models.internal.Tile;
import org.bnode4j.nn.Tensor;

/** Independent normal distributions, one for each entry. */
public record Gaussian(Tensor mean, Tensor logVariance) {
    private static final double[] DIVERGENCE_WEIGHTS = {0.5, 0.5, -0.5};

    static Gaussian ofHalves(Tensor both) {
        int half = both.columns() / 2;
        return new Gaussian(both.columns(0, half), both.columns(half, both.columns()));
    }

    Tensor deviation() {
        return logVariance.times(0.5).exp();
    }

    Tensor sample(Tensor noise) {
        return mean.plus(deviation().times(noise));
    }

    /** Returns a sample with a tile's noise, or the mean where the tile has none. */
    Tensor sample(Tile tile, Noise.Use use, int sample) {
        return tile.isNoisy() ? sample(tile.noise(use, sample, mean.columns())) : mean;
    }

    /** Returns each entry's KL from the standard normal distribution. */
    Tensor divergence() {
        return Tensor.weightedSum(
                DIVERGENCE_WEIGHTS, List.of(mean.squared(), logVariance.exp().minus(1), logVariance));
    }
}
