package org.bnode4j.models.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.LatentType;
import org.bnode4j.models.internal.bnode.LinearMode;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.junit.jupiter.api.Test;

class InitializationTest {
    private final Random random = new Random(1);

    @Test
    void uniformFillsItsRange() {
        Dense layer = drawn(Initialization.UNIFORM);
        for (double[] values : List.of(layer.weight(), layer.bias())) {
            assertThat(Arrays.stream(values).map(Math::abs).max().orElseThrow()).isBetween(0.098, 0.1);
        }
        assertThat(moment(layer.weight(), 1)).isCloseTo(0, within(1e-3));
        assertThat(moment(layer.weight(), 2)).isCloseTo(0.01 / 3, withinPercentage(2));
    }

    @Test
    void identityIsNormalWithoutBiases() {
        Dense layer = drawn(Initialization.IDENTITY);
        assertNormal(layer.weight(), 0.01);
        assertThat(layer.bias()).containsOnly(0);
    }

    @Test
    void xavierIsGlorotsNormal() {
        Dense layer = drawn(Initialization.XAVIER);
        assertNormal(layer.weight(), 2.0 / 700);
        assertThat(layer.bias()).containsOnly(1e-4);
    }

    @Test
    void shiftMovesOnlyTheDiagonal() {
        // The eigenvalues are 2 ± 3i.
        assertThat(Initialization.shiftedToStable(new double[] {2, 3, -3, 2}, 2))
                .containsExactly(new double[] {0, 3, -3, 0}, within(1e-12));
    }

    @Test
    void movedMatrixHasItsLargestRealPartAtZero() {
        for (LatentType type : LatentType.values()) {
            for (boolean independent : List.of(false, true)) {
                Bnode model = bnode(
                        RandomModel.plain(4, 5, type, independent, LinearMode.DEEP_KOOPMAN),
                        Set.of(Signal.CONTROLS),
                        new Initialization.Choice(null, null, Initialization.MOVE_EIGVALS_MATRIX));
                assertThat(largestRealPart(model)).isCloseTo(0, within(1e-8));
            }
        }
    }

    @Test
    void movedNetLeavesNoKindOfFieldUnstable() {
        for (LinearMode mode : Arrays.asList(null, LinearMode.MPC_MODE)) {
            for (Set<Signal> inputs : List.of(Set.of(Signal.CONTROLS), Set.of(Signal.CONTROLS, Signal.PARAMETERS))) {
                for (boolean independent : List.of(false, true)) {
                    Architecture network = RandomModel.plain(16, 5, LatentType.VARIANCE_DYNAMIC, independent, mode);
                    Initialization.Choice moved =
                            new Initialization.Choice(null, Initialization.MOVE_EIGVALS_NET, null);
                    assertThat(largestRealPart(bnode(network, inputs, Initialization.Choice.DEFAULT)))
                            .isGreaterThan(1e-3);
                    assertThat(largestRealPart(bnode(network, inputs, moved)))
                            .as(network + " on " + inputs)
                            .isLessThan(1e-8);
                }
            }
        }
    }

    @Test
    void eachChoiceReachesItsOwnParts() {
        Initialization.Choice choice = new Initialization.Choice(Initialization.XAVIER, Initialization.IDENTITY, null);
        Scaling scaling = RandomModel.scaling(random, Set.of(Signal.CONTROLS, Signal.PARAMETERS, Signal.OUTPUTS));
        for (Architecture network :
                List.of(RandomModel.node(random), RandomModel.plain(4, 2, LatentType.VARIANCE_DYNAMIC, true, null))) {
            Model model = network.build(scaling, 1);
            model.initialize(choice, random);
            model.namedLayers()
                    .forEach((name, layer) -> assertThat(layer.bias())
                            .as(name)
                            .containsOnly(name.matches("(latent_ode_func|NeuralODEFunc).*") ? 0 : 1e-4));
        }
    }

    private Bnode bnode(Architecture network, Set<Signal> inputs, Initialization.Choice choice) {
        Model model = network.build(RandomModel.scaling(random, inputs), 1);
        model.initialize(choice, random);
        return (Bnode) model;
    }

    /** Of the field's Jacobian at standard normal inputs, by central differences. */
    private double largestRealPart(Bnode model) {
        int size = model.architecture().solverChannels();
        double[] state = normal(size);
        double[][] jacobian = new double[size][size];
        try (Tape tape = Backend.plain().newTape()) {
            Tensor controls = tape.constant(normal(2));
            Tensor parameters = model.scaling().has(Signal.PARAMETERS) ? tape.constant(normal(2)) : null;
            for (int column = 0; column < size; column++) {
                for (double step : new double[] {-1e-3, 1e-3}) {
                    double[] moved = state.clone();
                    moved[column] += step;
                    double[] rates = model.bindField(tape, parameters)
                            .apply(tape.constant(moved), controls)
                            .toArray();
                    for (int row = 0; row < size; row++) {
                        jacobian[row][column] += rates[row] / (2 * step);
                    }
                }
            }
        }
        if (Arrays.deepEquals(jacobian, new double[size][size])) {
            return 0;
        }
        return Arrays.stream(new EigenDecompositionNonSymmetric(new Array2DRowRealMatrix(jacobian)).getEigenvalues())
                .mapToDouble(Complex::getReal)
                .max()
                .orElseThrow();
    }

    private double[] normal(int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    private Dense drawn(Initialization initialization) {
        Dense layer = new Dense(100, 600, true);
        initialization.apply(List.of(layer), random);
        return layer;
    }

    private static void assertNormal(double[] values, double variance) {
        assertThat(moment(values, 1)).isCloseTo(0, within(0.02 * Math.sqrt(variance)));
        assertThat(moment(values, 2)).isCloseTo(variance, withinPercentage(3));
        assertThat(moment(values, 4)).isCloseTo(3 * variance * variance, withinPercentage(6));
    }

    private static double moment(double[] values, int order) {
        return Arrays.stream(values)
                .map(value -> Math.pow(value, order))
                .average()
                .orElseThrow();
    }
}
