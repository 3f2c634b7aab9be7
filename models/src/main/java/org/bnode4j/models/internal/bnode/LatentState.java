package org.bnode4j.models.internal.bnode;

import java.util.List;
import org.bnode4j.models.internal.Noise;
import org.bnode4j.models.internal.Tile;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Tensor;

/** Where noise enters a latent trajectory of one {@link LatentType}, and what its KL is, on one tile. */
sealed interface LatentState {
    /** Returns the solver's first state. */
    Tensor start();

    /** Returns the noise that field and decoder share at each sample, or nothing where there is none. */
    List<Tensor> noise();

    Tensor forField(Tensor state, Tensor noise);

    Tensor forDecoder(Tensor state, Tensor noise);

    /** Returns each channel's KL from the standard normal distribution. */
    Tensor divergence(Tensor state);

    /** The noise is scaled once for each sample, and not at each of the solver's stages. */
    final class ConstantVariance implements LatentState {
        private static final double[] HALVES = {0.5, 0.5};

        private final Tensor start;
        private final Tensor spread;
        private final List<Tensor> noise;
        private final double[] fieldWeights;

        ConstantVariance(Tile tile, Gaussian encoded, double alpha) {
            Tensor deviation = encoded.deviation();
            start = encoded.mean();
            spread = deviation.squared().minus(1).minus(encoded.logVariance());
            noise = tile.isNoisy()
                    ? tile.series(k -> deviation.times(tile.noise(Noise.Use.STATES, k, deviation.columns())))
                    : List.of();
            fieldWeights = new double[] {1, alpha};
        }

        @Override
        public Tensor start() {
            return start;
        }

        @Override
        public List<Tensor> noise() {
            return noise;
        }

        @Override
        public Tensor forField(Tensor state, Tensor noise) {
            return Tensor.weightedSum(fieldWeights, List.of(state, noise));
        }

        @Override
        public Tensor forDecoder(Tensor state, Tensor noise) {
            return state.plus(noise);
        }

        @Override
        public Tensor divergence(Tensor state) {
            return Tensor.weightedSum(HALVES, List.of(state.squared(), spread));
        }
    }

    /** State and noise both have the mean's channels first and the log-variance's second. */
    record DynamicVariance(Tile tile, Gaussian encoded, double alphaMu, double alphaSigma) implements LatentState {
        private static final double FLOOR = 1e-12;

        @Override
        public Tensor start() {
            return LatentType.VARIANCE_DYNAMIC.start(encoded);
        }

        @Override
        public List<Tensor> noise() {
            int channels = 2 * encoded.mean().columns();
            return tile.isNoisy() ? tile.series(k -> tile.noise(Noise.Use.STATES, k, channels)) : List.of();
        }

        @Override
        public Tensor forField(Tensor state, Tensor noise) {
            Gaussian now = Gaussian.ofHalves(state);
            Gaussian draws = Gaussian.ofHalves(noise);
            Tensor deviation = now.deviation();
            Tensor mean = now.mean().plus(deviation.times(draws.mean()).times(alphaMu));
            // bnode-core takes the deviation for a log-variance here, and trained models depend on it.
            Tensor noisy = deviation.plus(
                    deviation.times(0.5).exp().times(draws.logVariance()).times(alphaSigma));
            return Tensor.concat(
                    mean,
                    noisy.minus(FLOOR).apply(Activation.RELU).plus(FLOOR).log().times(2));
        }

        @Override
        public Tensor forDecoder(Tensor state, Tensor noise) {
            return Gaussian.ofHalves(state).sample(LatentType.VARIANCE_DYNAMIC.mean(noise));
        }

        @Override
        public Tensor divergence(Tensor state) {
            return Gaussian.ofHalves(state).divergence();
        }
    }

    /** Only the first state is sampled, so the KL is the encoder's at every time. */
    record Vanilla(Tile tile, Gaussian encoded) implements LatentState {
        @Override
        public Tensor start() {
            return encoded.sample(tile, Noise.Use.STATE_0, 0);
        }

        @Override
        public List<Tensor> noise() {
            return List.of();
        }

        @Override
        public Tensor forField(Tensor state, Tensor noise) {
            return state;
        }

        @Override
        public Tensor forDecoder(Tensor state, Tensor noise) {
            return state;
        }

        @Override
        public Tensor divergence(Tensor state) {
            return encoded.divergence();
        }
    }
}
