package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolverTest {
    private final Tape tape = Backend.plain().newTape();
    private final Problem wave = Problem.of(Equations.WAVE, tape.filled(1, 1, 1), Times.of(0, 1));

    @ParameterizedTest
    @CsvSource({
        "RK4, true, 1, 1",
        "RK4, false, 1, 2",
        "RK4, false, 0.25, 1.25",
        "TRAPEZOID, true, 1, 1",
        "TRAPEZOID, false, 0.25, 2",
        "KVAERNO5, false, 1, 1"
    })
    void onlyAStageOnTheNextSampleReadsItAndOnlyWithoutHeldInputs(
            Method method, boolean held, double stepSize, double expected) {
        Problem problem = Problem.of((time, y, inputs) -> inputs.get(0), tape.filled(1, 1, 0), Times.of(0, 1))
                .withInput(List.of(tape.filled(1, 1, 1), tape.filled(1, 1, 9)));
        Solver solver = Solver.of(method).withHeldInputs(held).withStepSize(stepSize);
        assertThat(Equations.last(solver.solve(problem))).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource(names = {"RK4", "TRAPEZOID"})
    void theStepSizeCutsEachIntervalIntoEqualSteps(Method method) {
        Problem problem = Problem.of(Equations.WAVE, tape.filled(1, 1, 1), Times.of(0.1, 0.4, 0.65));
        assertThat(Solver.of(method)
                        .withStepSize(0.1)
                        .solve(problem)
                        .statistics(0)
                        .acceptedSteps())
                .isEqualTo(6);
        assertThat(Solver.of(method).solve(problem).statistics(0).acceptedSteps())
                .isEqualTo(2);
        assertThatThrownBy(() -> Solver.of(method).withStepSize(1e-300).solve(problem))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("the limit is 100000");
    }

    @Test
    void theMaximumNormIsNotDilutedByQuietStates() {
        double[] start = new double[400];
        start[0] = 1;
        Problem wide = Problem.of(Equations.WAVE, tape.constant(start), Times.of(0, 1));
        Solver solver = Solver.of(Method.BOSH3);
        assertThat(solver.withNorm(Norm.MAX).solve(wide).statistics(0))
                .isEqualTo(solver.solve(wave).statistics(0));
        assertThat(solver.solve(wide).forwardEvaluations())
                .isLessThan(solver.solve(wave).forwardEvaluations() / 2);
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void oneTimeOrOneRepeatedTimeGivesTheInitialState(Method method, GradientMethod gradient) {
        for (Times times : List.of(Times.of(3), Times.of(3, 3, 3))) {
            Tensor start = tape.variable(new double[] {2});
            Solution solution =
                    Solver.of(method).withGradient(gradient).solve(Problem.of(Equations.WAVE, start, times));
            tape.backward(solution.last());
            assertThat(Equations.last(solution)).isEqualTo(2);
            assertThat(start.gradient()).containsExactly(1);
        }
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void aRelativeToleranceAloneCopesWithStatesOfZero(Method method) {
        Field field = (time, y, inputs) -> tape.constant(new double[] {1, 0});
        Solution solution = Solver.of(method)
                .withTolerances(1e-6, 0)
                .solve(Problem.of(field, tape.filled(1, 2, 0), Times.of(0, 1)));
        assertThat(Equations.last(solution)).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void namesAreParsedInAnyCase(Method method) {
        assertThat(Method.parse(" " + method.name() + " ")).isEqualTo(method);
    }

    @ParameterizedTest
    @CsvSource({
        "radauIIA5, is kvaerno5",
        "implicit_midpoint, is trapezoid",
        "explicit_adams, is rk4",
        "scipy_solver, is dopri5",
        "rk5, 'rk4, adaptive_heun'"
    })
    void otherNamesAreRefusedWithTheClosest(String name, String advice) {
        assertThatThrownBy(() -> Method.parse(name))
                .hasMessageStartingWith("solver")
                .hasMessageContainingAll(name, advice);
    }

    @Test
    void senselessSettingsAreRefused() {
        Solver solver = Solver.of(Method.DOPRI5);
        assertThatThrownBy(() -> solver.withTolerances(0, 0)).hasMessageContaining("not both 0");
        assertThatThrownBy(() -> solver.withTolerances(Double.NaN, 1)).hasMessageContaining("rtol is NaN");
        assertThatThrownBy(() -> solver.withStepLimit(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> solver.withStepSize(0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> wave.withDiscontinuities(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> wave.withDiscontinuitiesPerTrajectory(new double[2][0]))
                .hasMessageContaining("2 trajectories");
        assertThatThrownBy(() -> Times.of(0, 2, 1)).hasMessageContaining("sample 2");
        assertThatThrownBy(() ->
                        solver.solve(Problem.of((time, y, inputs) -> Tensor.concat(y, y), wave.initial, wave.times)))
                .hasMessageContaining("the state's shape");
    }
}
