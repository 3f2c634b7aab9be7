package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method owes in its gradients, by each of the three ways. */
class GradientTest {
    /** The gradient of the exact solution, by differences of a converged solve. */
    private static final double[] EXACT =
            new Rollout().differences(Solver.of(Method.RK4).withStepSize(0.005));

    private final Rollout rollout = new Rollout();

    private static Tape plain() {
        return Backend.plain().newTape();
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void everyWayApproachesTheGradientOfTheExactSolution(Method method, GradientMethod gradient) {
        double allowed = method.scheme().tableau().order() == 1 ? 1e-2 : 2e-3;
        for (boolean single : new boolean[] {false, true}) {
            assertThat(rollout.gradient(
                            Equations.backend(single).newTape(),
                            Equations.accurate(method).withGradient(gradient)))
                    .containsExactly(EXACT, within(allowed));
        }
    }

    @ParameterizedTest
    @EnumSource
    void highOrderAndTightTolerancesGiveManyDigits(GradientMethod gradient) {
        for (Method method : List.of(Method.DOPRI5, Method.TSIT5, Method.DOPRI8, Method.KVAERNO5)) {
            Solver solver = Solver.of(method).withTolerances(1e-10, 1e-10).withGradient(gradient);
            assertThat(rollout.gradient(plain(), solver)).containsExactly(EXACT, within(1e-7));
        }
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void gradientsAlsoPassInterpolantsAndDiscontinuities(Method method, GradientMethod gradient) {
        rollout.discontinuities = new double[] {0.4, 2.5, -0.1};
        Solver solver = Equations.accurate(method).withHeldInputs(false).withGradient(gradient);
        assertThat(rollout.gradient(
                        plain(), solver.withStepSize(method.scheme().tableau().order() == 1 ? 4e-4 : 1e-3)))
                .containsExactly(EXACT, within(1e-2));
    }

    @ParameterizedTest
    @EnumSource(names = {"EULER", "MIDPOINT", "HEUN2", "HEUN3", "RK4", "IMPLICIT_EULER", "TRAPEZOID"})
    void backPropagationIsExactForTheStepsTaken(Method method) {
        for (boolean held : new boolean[] {true, false}) {
            Solver solver = Solver.of(method).withStepSize(0.25).withHeldInputs(held);
            assertThat(rollout.gradient(plain(), solver)).containsExactly(rollout.differences(solver), within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource
    void checkpointsGiveTheBitsOfBackPropagationAlsoWhenTheyStartByThemselves(Method method) {
        for (boolean held : new boolean[] {true, false}) {
            Solver solver = Equations.coarse(method).withHeldInputs(held);
            double[] recorded = rollout.gradient(plain(), solver);
            assertThat(rollout.gradient(plain(), solver.withGradient(GradientMethod.CHECKPOINTS)))
                    .containsExactly(recorded);
            Tape small = plain();
            small.setBudget(1000);
            assertThat(rollout.gradient(small, solver)).containsExactly(recorded);
        }
    }

    @Test
    void theBackwardPassCountsItsEvaluations() {
        Solver solver = Equations.coarse(Method.DOPRI5);
        assertThat(rollout.run(plain(), solver).backward().solution().backwardEvaluations())
                .isZero();
        Solution again = rollout.run(plain(), solver.withGradient(GradientMethod.CHECKPOINTS))
                .backward()
                .solution();
        assertThat(again.backwardEvaluations()).isEqualTo(again.forwardEvaluations());
        Tape small = plain();
        small.setBudget(3000);
        Solution partly = rollout.run(small, solver).backward().solution();
        assertThat(partly.backwardEvaluations()).isStrictlyBetween(0.0, partly.forwardEvaluations());
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void theCountsAreTheCallsOfTheField(Method method, GradientMethod gradient) {
        Tape tape = plain();
        int[] calls = {0};
        Field field = (time, y, inputs) -> {
            calls[0]++;
            return y.sin();
        };
        Solution solution = Equations.coarse(method)
                .withGradient(gradient)
                .solve(Problem.of(field, tape.variable(new double[] {1}), Times.of(0, 1, 2)));
        int forward = calls[0];
        tape.backward(solution.last());
        Statistics statistics = solution.statistics(0);
        assertThat(statistics.evaluations() + statistics.jacobians()).isEqualTo(forward);
        assertThat(solution.forwardEvaluations()).isEqualTo(statistics.evaluations());
        if (!method.isStiff()) {
            assertThat(solution.backwardEvaluations()).isEqualTo(calls[0] - forward);
        }
    }

    @Test
    void theAdjointsAccuracyDoesNotDependOnTheSizeOfTheLoss() {
        for (double scale : new double[] {1, 1e-12}) {
            Tape tape = plain();
            Tensor start = tape.variable(new double[] {0});
            Solver solver = Solver.of(Method.DOPRI5).withGradient(GradientMethod.ADJOINT);
            tape.backward(solver.solve(Problem.of(Equations.WAVE, start, Times.of(0, 20)))
                    .last()
                    .times(scale));
            assertThat(start.gradient()[0] / scale).isCloseTo(Math.exp(Math.sin(20)), within(1e-4));
        }
    }

    /** Returns the most that the tape holds, forwards and backwards, for so many steps between two samples. */
    private long peakBytes(Method method, GradientMethod gradient, int steps) {
        Tape tape = plain();
        long[] peak = {0};
        Field field = (time, y, inputs) -> {
            peak[0] = Math.max(peak[0], tape.bytesInUse());
            return Tensor.concat(y.column(1), y.column(0).sin().negated());
        };
        Solver solver = Solver.of(method).withStepSize(0.25).withGradient(gradient);
        tape.backward(solver.solve(Problem.of(field, tape.variable(new double[] {1, 0}), Times.of(0, steps * 0.25)))
                .last());
        return peak[0];
    }

    @ParameterizedTest
    @EnumSource(names = {"RK4", "DOPRI5", "KVAERNO5"})
    void theTapeGrowsWithTheStepsWithTheirRootOrNotAtAll(Method method) {
        ToDoubleFunction<GradientMethod> growth =
                gradient -> (double) peakBytes(method, gradient, 1600) / peakBytes(method, gradient, 100);
        assertThat(growth.applyAsDouble(GradientMethod.BACKPROPAGATION)).isGreaterThan(10);
        assertThat(growth.applyAsDouble(GradientMethod.CHECKPOINTS)).isLessThan(4.5);
        assertThat(growth.applyAsDouble(GradientMethod.ADJOINT)).isLessThan(1.05);
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void aSolveWithinAScopeLeavesNothingOnTheTape(Method method, GradientMethod gradient) {
        Tape tape = plain();
        Scope scope = tape.scope();
        try (scope) {
            Tensor start = tape.filled(2, 1, 1);
            Problem problem = Problem.of(
                    (time, y, inputs) ->
                            rollout.network.apply(Tensor.concat(y, y, y)).column(0),
                    start,
                    Times.of(0, 1, 2));
            tape.backward(Equations.coarse(method)
                    .withGradient(gradient)
                    .solve(problem)
                    .last());
        }
        assertThat(tape.bytesInUse()).isZero();
    }
}
