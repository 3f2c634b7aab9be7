package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    private final Tape tape = Backend.plain().newTape();

    /** y' = y cos t from y(0) = 1 is exp(sin t). */
    private double error(Method method, double stepSize) {
        Field field = (time, y, inputs) ->
                y.timesRows(Arrays.stream(time).map(Math::cos).toArray());
        Problem problem = Problem.of(field, tape.filled(1, 1, 1), Times.of(0, 2));
        double end = Solver.of(method)
                .withStepSize(stepSize)
                .solve(problem)
                .states()
                .get(1)
                .toArray()[0];
        return Math.abs(end - Math.exp(Math.sin(2)));
    }

    @ParameterizedTest
    @CsvSource({"EULER, 1", "MIDPOINT, 2", "HEUN2, 2", "HEUN3, 3", "RK4, 4"})
    void theMeasuredOrderIsThePublishedOne(Method method, int order) {
        assertThat(Math.log(error(method, 1.0 / 128) / error(method, 1.0 / 256)) / Math.log(2))
                .isCloseTo(order, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 1", "false, 1, 2", "false, 0.25, 1.25"})
    void onlyAStageOnTheNextSampleReadsItAndOnlyWithoutHeldInputs(boolean held, double stepSize, double expected) {
        Problem problem = Problem.of((time, y, inputs) -> inputs.get(0), tape.filled(1, 1, 0), Times.of(0, 1))
                .withInput(List.of(tape.filled(1, 1, 1), tape.filled(1, 1, 9)));
        Solver solver = Solver.of(Method.RK4).withHeldInputs(held).withStepSize(stepSize);
        assertThat(solver.solve(problem).states().get(1).toArray()).containsExactly(expected);
    }
}
