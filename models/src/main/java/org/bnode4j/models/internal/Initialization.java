package org.bnode4j.models.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bnode4j.nn.Dense;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.jspecify.annotations.Nullable;

/** How a network's weights are drawn before training. */
public enum Initialization {
    /** Weights and biases uniform within 1 / sqrt(inputs). Settings spell it {@code null}. */
    UNIFORM,
    /** Weights normal with a deviation of 0.1, and no biases. */
    IDENTITY,
    /** Glorot's normal weights, and biases of 1e-4. */
    XAVIER,
    /** Uniform, with each square weight shifted until the largest real part of its eigenvalues is 0. */
    MOVE_EIGVALS_MATRIX,
    /** Uniform, with the last weight set to zero. The Jacobian is then zero, so no eigenvalue is unstable anywhere. */
    MOVE_EIGVALS_NET;

    /** The settings under {@code training} that choose an initialisation for each part of a model. */
    public record Choice(
            @Nullable Initialization initializationType,
            @Nullable Initialization initializationTypeOde,
            @Nullable Initialization initializationTypeOdeMatrix) {
        public static final Choice DEFAULT = new Choice(null, null, null);

        /** Returns that of encoders, decoder and output network. */
        public Initialization general() {
            return Objects.requireNonNullElse(initializationType, UNIFORM);
        }

        public Initialization field() {
            return Objects.requireNonNullElse(initializationTypeOde, UNIFORM);
        }

        /** Returns that of a linear field's constant {@code A}. */
        public Initialization matrix() {
            return Objects.requireNonNullElse(initializationTypeOdeMatrix, UNIFORM);
        }
    }

    public boolean movesEigenvalues() {
        return this == MOVE_EIGVALS_MATRIX || this == MOVE_EIGVALS_NET;
    }

    /**
     * Returns how the matrices of a linear part are drawn, before any shift. A zero Jacobian is a sound start for an MLP,
     * but would leave a matrix with nothing to tell its channels apart.
     */
    public Initialization forMatrix() {
        return movesEigenvalues() ? UNIFORM : this;
    }

    /** Draws the layers of one network, given from first to last. */
    public void apply(List<Dense> network, RandomGenerator random) {
        for (Dense layer : network) {
            switch (this) {
                case IDENTITY -> drawNormal(layer, 0.1, 0, random);
                case XAVIER -> drawNormal(layer, Math.sqrt(2.0 / (layer.inputs() + layer.outputs())), 1e-4, random);
                default -> layer.randomize(random);
            }
            if (this == MOVE_EIGVALS_MATRIX && layer.inputs() == layer.outputs()) {
                layer.setWeight(shiftedToStable(layer.weight(), layer.inputs()));
            }
        }
        if (this == MOVE_EIGVALS_NET) {
            Dense last = network.get(network.size() - 1);
            last.setWeight(new double[last.inputs() * last.outputs()]);
        }
    }

    /** Subtracts the largest real part of a square matrix's eigenvalues from its diagonal. */
    public static double[] shiftedToStable(double[] matrix, int size) {
        double[][] rows = new double[size][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix, row * size, (row + 1) * size));
        double largest = Arrays.stream(
                        new EigenDecompositionNonSymmetric(new Array2DRowRealMatrix(rows)).getEigenvalues())
                .mapToDouble(Complex::getReal)
                .max()
                .orElseThrow();
        return IntStream.range(0, matrix.length)
                .mapToDouble(i -> i % (size + 1) == 0 ? matrix[i] - largest : matrix[i])
                .toArray();
    }

    private static void drawNormal(Dense layer, double deviation, double bias, RandomGenerator random) {
        layer.setWeight(DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit((long) layer.inputs() * layer.outputs())
                .toArray());
        if (layer.hasBias()) {
            layer.setBias(
                    DoubleStream.generate(() -> bias).limit(layer.outputs()).toArray());
        }
    }
}
