package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FailureTest {
    private final Tape tape = Backend.plain().newTape();
    private final Tensor one = tape.filled(1, 1, 1);

    @ParameterizedTest
    @EnumSource
    void aBlowUpEndsItsTrajectoryWithTimeAndCause(Method method) {
        for (boolean single : new boolean[] {false, true}) {
            Tensor start = Equations.column(Equations.backend(single).newTape(), 0.1, 1);
            Solver solver = Solver.of(method).withStepSize(0.002).withTolerances(1e-5, 1e-5);
            Solution solution = solver.solve(Problem.of(Equations.SQUARE, start, Times.of(0, 0.5, 1.1, 2)));
            assertThat(solution.failures()).singleElement().satisfies(failure -> {
                assertThat(failure.trajectory()).isEqualTo(1);
                assertThat(failure.time()).isCloseTo(method.fixedStepTableau().isPresent() ? 1.1 : 1, within(0.02));
                assertThat(failure.cause())
                        .isEqualTo(
                                method.isAdaptive()
                                        ? Failure.Cause.STEP_TOO_SMALL
                                        : method.isStiff() ? Failure.Cause.NO_CONVERGENCE : Failure.Cause.NOT_FINITE);
                assertThat(failure.explanation()).contains("at t = " + failure.time(), "with a step of");
            });
            double[][][] states = solution.toArray();
            assertThat(states[0][3][0]).isCloseTo(0.125, within(1e-4));
            assertThat(states[1][1][0]).isCloseTo(2, within(0.02));
            assertThat(Double.isFinite(states[1][2][0])).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void aFieldThatEndsIsFollowedToItsEdge(Method method) {
        Field field = (time, y, inputs) -> Equations.column(tape, time[0] <= 0.7 ? 1 : Double.NaN);
        assertThat(Solver.of(method)
                        .solve(Problem.of(field, one, Times.of(0, 1)))
                        .failures())
                .singleElement()
                .satisfies(failure -> {
                    assertThat(failure.cause()).isEqualTo(Failure.Cause.NOT_FINITE);
                    assertThat(failure.time()).isCloseTo(0.7, within(1e-12));
                });
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void aFieldThatEndsAtOnceCostsFewSteps(Method method) {
        Field field = (time, y, inputs) -> Equations.column(tape, time[0] == 0 ? 1 : Double.NaN);
        Solution solution = Solver.of(method).solve(Problem.of(field, one, Times.of(0, 1)));
        assertThat(solution.failures()).extracting(Failure::time).containsExactly(0.0);
        assertThat(solution.statistics(0).rejectedSteps()).isLessThan(50);
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#interpolating")
    void anExplicitMethodOnAVeryStiffProblemStopsAndRecommendsAStiffOne(Method method) {
        Problem problem = Problem.of((time, y, inputs) -> y.times(-1e9), one, Times.of(0, 1, 2));
        Solution solution = Solver.of(method).withStepLimit(500).solve(problem);
        assertThat(solution.failures()).singleElement().satisfies(failure -> {
            assertThat(failure.cause()).isEqualTo(Failure.Cause.STEP_LIMIT);
            assertThat(failure.explanation()).contains(method + " reached the step limit", "kvaerno5");
        });
        assertThat(solution.statistics(0).acceptedSteps()
                        + solution.statistics(0).rejectedSteps())
                .isEqualTo(500);
        assertThat(Equations.last(Solver.of(Method.KVAERNO5).withStepLimit(500).solve(problem)))
                .isCloseTo(0, within(1e-8));
    }

    @Test
    void theStepLimitCountsFromEachSample() {
        Times times = Times.of(IntStream.range(0, 200).asDoubleStream().toArray());
        for (boolean held : new boolean[] {true, false}) {
            assertThat(Solver.of(Method.DOPRI5)
                            .withHeldInputs(held)
                            .withStepLimit(30)
                            .solve(Problem.of(Equations.WAVE, one, times))
                            .failures())
                    .isEmpty();
        }
    }

    @Test
    void aRejectedStepThatIsNotFiniteLeavesTheGradientSound() {
        // Once y is far below atol, steps grow until a stage is negative and its root is NaN.
        Dense rate = new Dense(1, 1, false);
        rate.setWeight(-1);
        boolean[] sawNan = {false};
        Field field = (time, y, inputs) -> {
            Tensor root = y.sqrt();
            sawNan[0] |= !Rows.isFinite(root.toArray());
            return rate.apply(root.squared());
        };
        Times times = Times.perTrajectory(new double[][] {{0, 40}, {0, 40}});
        Solution solution =
                Solver.of(Method.DOPRI5).solve(Problem.of(field, Equations.column(tape, 1e-9, Math.exp(40)), times));
        tape.backward(solution.last());
        assertThat(sawNan[0]).isTrue();
        assertThat(solution.failures()).isEmpty();
        assertThat(tape.gradient(new Layers(List.of(rate)))[0]).isCloseTo(40, within(0.01));
    }

    @Test
    void anAdjointThatCannotGoBackSaysSo() {
        Tensor start = tape.variable(new double[] {0.5}, new double[] {0.5});
        // In reverse, the fast row's smallest error grows until the cube takes over.
        Field field = (time, y, inputs) -> Equations.column(tape, time)
                .minus(y)
                .minus(y.squared().times(y))
                .timesRows(new double[] {0.1, 100});
        Solution solution = Solver.of(Method.DOPRI5)
                .withGradient(GradientMethod.ADJOINT)
                .solve(Problem.of(field, start, Times.of(0, 1)));
        assertThat(solution.failures()).isEmpty();
        tape.backward(solution.last());
        assertThat(solution.failures()).singleElement().satisfies(failure -> {
            assertThat(failure.trajectory()).isEqualTo(1);
            assertThat(failure.explanation()).contains("adjoint", "back-propagation");
        });
        assertThat(start.gradient()[0]).isFinite();
        assertThat(start.gradient()[1]).isNaN();
    }
}
