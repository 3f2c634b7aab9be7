package org.bnode4j.models.internal.bnode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.bnode4j.models.internal.Initialization;
import org.bnode4j.models.internal.Networks;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** The field or the decoder: a map from a latent state and latent controls, shaped by the latent parameters. */
public sealed interface LatentMap {
    /** The map for one set of latent parameters. */
    @FunctionalInterface
    interface Bound {
        Tensor apply(Tensor state, @Nullable Tensor controls);
    }

    /** Does once what depends on the parameters alone. */
    Bound bind(@Nullable Tensor parameters);

    /** Draws the weights. {@code matrix} is for a constant matrix on the state. */
    void initialize(Initialization general, Initialization matrix, RandomGenerator random);

    /** Changes the matrix on the state, where the map has one, and makes it the same for all parameters. */
    default void reshapeMatrix(UnaryOperator<double[]> change) {}

    /** An MLP of state, parameters and controls. */
    record Nonlinear(Mlp net) implements LatentMap {
        @Override
        public Bound bind(@Nullable Tensor parameters) {
            return (state, controls) -> net.apply(Networks.join(state, parameters, controls));
        }

        @Override
        public void initialize(Initialization general, Initialization matrix, RandomGenerator random) {
            general.apply(net.layers(), random);
        }
    }

    /** {@code A z + B u}, or {@code C z + c + D u}. */
    record Linear(Dense ofState, @Nullable Dense ofControls) implements LatentMap {
        @Override
        public Bound bind(@Nullable Tensor parameters) {
            return (state, controls) -> ofControls == null || controls == null
                    ? ofState.apply(state)
                    : ofState.apply(state).plus(ofControls.apply(controls));
        }

        @Override
        public void initialize(Initialization general, Initialization matrix, RandomGenerator random) {
            matrix.forMatrix().apply(List.of(ofState), random);
            if (ofControls != null) {
                general.forMatrix().apply(List.of(ofControls), random);
            }
        }

        @Override
        public void reshapeMatrix(UnaryOperator<double[]> change) {
            ofState.setWeight(change.apply(ofState.weight()));
        }
    }

    /**
     * The same with matrices that are affine in the parameters, laid out row by row.
     *
     * @param constants how many values follow the state's matrix, to be added to the result
     */
    record Parametric(Dense forState, @Nullable Dense forControls, int constants) implements LatentMap {
        @Override
        public Bound bind(@Nullable Tensor parameters) {
            Tensor given = Objects.requireNonNull(parameters);
            Tensor entries = forState.apply(given);
            int size = entries.columns() - constants;
            Bound linear = of(entries.columns(0, size), forControls == null ? null : forControls.apply(given));
            if (constants == 0) {
                return linear;
            }
            Tensor constant = entries.columns(size, entries.columns());
            return (state, controls) -> linear.apply(state, controls).plus(constant);
        }

        /** Returns the map that each row's own matrices give. */
        public static Bound of(Tensor stateMatrices, @Nullable Tensor controlMatrices) {
            return (state, controls) -> controlMatrices == null || controls == null
                    ? state.transformedBy(stateMatrices)
                    : state.transformedBy(stateMatrices).plus(controls.transformedBy(controlMatrices));
        }

        @Override
        public void initialize(Initialization general, Initialization matrix, RandomGenerator random) {
            general.forMatrix().apply(List.of(forState), random);
            if (forControls != null) {
                general.forMatrix().apply(List.of(forControls), random);
            }
        }

        @Override
        public void reshapeMatrix(UnaryOperator<double[]> change) {
            forState.setWeight(new double[forState.inputs() * forState.outputs()]);
            forState.setBias(change.apply(forState.bias()));
        }
    }

    /** A field on (mean, log-variance) in two networks, of which the mean's does not see the variance. */
    record Split(LatentMap ofMean, LatentMap ofVariance) implements LatentMap {
        @Override
        public Bound bind(@Nullable Tensor parameters) {
            Bound mean = ofMean.bind(parameters);
            Bound variance = ofVariance.bind(parameters);
            return (state, controls) -> Tensor.concat(
                    mean.apply(LatentType.VARIANCE_DYNAMIC.mean(state), controls), variance.apply(state, controls));
        }

        @Override
        public void initialize(Initialization general, Initialization matrix, RandomGenerator random) {
            ofMean.initialize(general, matrix, random);
            ofVariance.initialize(general, matrix, random);
        }
    }

    /** A linear field on (mean, log-variance) without the block that leads from the variance to the mean. */
    record Triangular(LatentMap linear) implements LatentMap {
        @Override
        public Bound bind(@Nullable Tensor parameters) {
            return of(linear.bind(parameters));
        }

        /** Returns a linear map without that block: the mean's rows are taken with the variance set to zero. */
        public static Bound of(Bound whole) {
            return (state, controls) -> {
                Tensor mean = LatentType.VARIANCE_DYNAMIC.mean(state);
                Tensor alone = whole.apply(Tensor.concat(mean, mean.times(0)), controls);
                return Tensor.concat(
                        alone.columns(0, mean.columns()),
                        whole.apply(state, controls).columns(mean.columns(), state.columns()));
            };
        }

        @Override
        public void initialize(Initialization general, Initialization matrix, RandomGenerator random) {
            linear.initialize(general, matrix, random);
            if (linear instanceof Linear) {
                reshapeMatrix(UnaryOperator.identity());
            }
        }

        @Override
        public void reshapeMatrix(UnaryOperator<double[]> change) {
            linear.reshapeMatrix(entries -> {
                int size = (int) Math.sqrt(entries.length);
                double[] blocks = entries.clone();
                for (int row = 0; row < size / 2; row++) {
                    Arrays.fill(blocks, row * size + size / 2, (row + 1) * size, 0);
                }
                return change.apply(blocks);
            });
        }
    }
}
