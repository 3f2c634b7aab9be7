package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.junit.jupiter.params.provider.Arguments;

/** Equations with known solutions, and solvers to try them with. */
final class Equations {
    /** From y(0) = 1 the solution is exp(sin t). */
    static final Field WAVE =
            (time, y, inputs) -> y.timesRows(Arrays.stream(time).map(Math::cos).toArray());

    /** A first-order lag of the first input. */
    static final Field LAG = (time, y, inputs) -> inputs.get(0).minus(y);

    /** From y(0) = c the solution is 1 / (1 / c - t). */
    static final Field SQUARE = (time, y, inputs) -> y.squared();

    private Equations() {}

    static Backend backend(boolean single) {
        return single ? Backend.simd() : Backend.plain();
    }

    /** Returns a solver whose error on a mild problem over a few units of time is below 1e-3. */
    static Solver accurate(Method method) {
        int order = method.scheme().tableau().order();
        double tolerance = method == Method.FEHLBERG2 ? 1e-8 : order == 2 ? 1e-6 : 1e-7;
        return Solver.of(method)
                .withStepSize(order == 1 ? 5e-4 : order == 2 ? 0.01 : 0.05)
                .withTolerances(tolerance, tolerance);
    }

    /** Returns a solver that takes few steps. */
    static Solver coarse(Method method) {
        return Solver.of(method).withStepSize(0.11).withTolerances(1e-3, 1e-4);
    }

    static Tensor column(Tape tape, double... values) {
        return tape.constant(values.length, 1, values);
    }

    static double last(Solution solution) {
        assertThat(solution.failures()).isEmpty();
        return solution.last().toArray()[0];
    }

    static Stream<Method> adaptive() {
        return Arrays.stream(Method.values()).filter(Method::isAdaptive);
    }

    static Stream<Method> interpolating() {
        return adaptive().filter(method -> !method.isStiff());
    }

    static Stream<Arguments> withEachGradient() {
        return Arrays.stream(Method.values())
                .flatMap(method ->
                        Arrays.stream(GradientMethod.values()).map(gradient -> Arguments.of(method, gradient)));
    }
}
