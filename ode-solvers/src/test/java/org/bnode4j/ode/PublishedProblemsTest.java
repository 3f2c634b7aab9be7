package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems from Hairer, Norsett and Wanner. The stiff ones' values are from SciPy's Radau at rtol 1e-12. */
class PublishedProblemsTest {
    private static final double[] ROBERTSON_AT_1E5 = {0.01786592114, 7.274751468e-08, 0.9821340061};
    private static final double[] VAN_DER_POL_AT_3000 = {-1.510606937, 0.001178380001};

    private final Tape tape = Backend.plain().newTape();

    private static Tensor arenstorf(double[] time, Tensor y, List<Tensor> inputs) {
        double moon = 0.012277471;
        double earth = 1 - moon;
        Tensor fromEarth = y.column(0).plus(moon);
        Tensor fromMoon = y.column(0).minus(earth);
        Tensor earthPull = fromEarth
                .squared()
                .plus(y.column(1).squared())
                .log()
                .times(-1.5)
                .exp()
                .times(earth);
        Tensor moonPull = fromMoon.squared()
                .plus(y.column(1).squared())
                .log()
                .times(-1.5)
                .exp()
                .times(moon);
        return Tensor.concat(
                y.columns(2, 4),
                y.column(0)
                        .plus(y.column(3).times(2))
                        .minus(earthPull.times(fromEarth))
                        .minus(moonPull.times(fromMoon)),
                y.column(1)
                        .minus(y.column(2).times(2))
                        .minus(earthPull.plus(moonPull).times(y.column(1))));
    }

    private static Problem robertson(Tensor rate, Times times) {
        Field field = (time, y, inputs) -> {
            Tensor first =
                    y.column(1).times(y.column(2)).times(1e4).minus(y.column(0).times(rate));
            Tensor third = y.column(1).squared().times(3e7);
            return Tensor.concat(first, first.plus(third).negated(), third);
        };
        return Problem.of(field, rate.tape().constant(new double[] {1, 0, 0}), times);
    }

    private static void assertClose(Solution solution, double[] expected, double percent) {
        assertThat(solution.failures()).isEmpty();
        double[] found = solution.last().toArray();
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i]).isCloseTo(expected[i], withinPercentage(percent));
        }
    }

    private static long steps(Solution solution) {
        return solution.statistics(0).acceptedSteps() + solution.statistics(0).rejectedSteps();
    }

    @ParameterizedTest
    @EnumSource(names = {"BOSH3", "DOPRI5", "TSIT5", "DOPRI8", "KVAERNO5"})
    void theArenstorfOrbitCloses(Method method) {
        double[] start = {0.994, 0, 0, -2.0015851063790824};
        Problem problem =
                Problem.of(PublishedProblemsTest::arenstorf, tape.constant(start), Times.of(0, 17.065216560157964));
        assertThat(Solver.of(method)
                        .withTolerances(1e-11, 1e-11)
                        .solve(problem)
                        .last()
                        .toArray())
                .containsExactly(start, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"TRBDF2, false, 1000", "KVAERNO5, false, 300", "TRBDF2, true, 1000", "KVAERNO5, true, 300"})
    void robertsonsKineticsTakeHundredsOfSteps(Method method, boolean single, int most) {
        Tensor rate = Equations.backend(single).newTape().filled(1, 1, 0.04);
        Solution solution = Solver.of(method).withTolerances(1e-6, 1e-10).solve(robertson(rate, Times.of(0, 1e5)));
        assertClose(solution, ROBERTSON_AT_1E5, 0.02);
        assertThat(steps(solution)).isLessThan(most);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void implicitEulerCopesWithLongFixedSteps(boolean single) {
        Tensor rate = Equations.backend(single).newTape().filled(1, 1, 0.04);
        assertClose(
                Solver.of(Method.IMPLICIT_EULER).withStepSize(100).solve(robertson(rate, Times.of(0, 1e5))),
                ROBERTSON_AT_1E5,
                1);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRBDF2", "KVAERNO5"})
    void aStiffSolutionIsDifferentiated(Method method) {
        Times times = Times.of(0, 100);
        DoubleUnaryOperator end = rate -> Equations.last(Solver.of(Method.KVAERNO5)
                .withTolerances(1e-11, 1e-15)
                .solve(robertson(tape.filled(1, 1, rate), times)));
        double expected = (end.applyAsDouble(0.04001) - end.applyAsDouble(0.03999)) / 2e-5;
        Tensor rate = tape.variable(new double[] {0.04});
        tape.backward(Solver.of(method)
                .withTolerances(1e-6, 1e-10)
                .solve(robertson(rate, times))
                .last()
                .column(0));
        assertThat(rate.gradient()[0]).isCloseTo(expected, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"TRBDF2, false, 5000", "KVAERNO5, false, 1500", "TRBDF2, true, 5000", "KVAERNO5, true, 1500"})
    void vanDerPolsOscillatorTakesAFewThousandSteps(Method method, boolean single, int most) {
        Field field = (time, y, inputs) -> Tensor.concat(
                y.column(1),
                y.column(0).squared().minus(1).times(y.column(1)).times(-1000).minus(y.column(0)));
        Tensor start = Equations.backend(single).newTape().constant(new double[] {2, 0});
        Solution solution =
                Solver.of(method).withTolerances(1e-6, 1e-6).solve(Problem.of(field, start, Times.of(0, 3000)));
        assertClose(solution, VAN_DER_POL_AT_3000, 0.2);
        assertThat(steps(solution)).isLessThan(most);
    }

    @ParameterizedTest
    @EnumSource(names = {"IMPLICIT_EULER", "TRAPEZOID", "TRBDF2", "KVAERNO5"})
    void anEmptyTankFillsThoughItsJacobianIsInfinite(Method method) {
        Problem problem = Problem.of(
                (time, y, inputs) -> y.sqrt().negated().plus(1),
                tape.filled(1, 1, 0),
                Times.of(0, 2 * Math.log(2) - 1));
        assertThat(Equations.last(Solver.of(method).withStepSize(0.001).solve(problem)))
                .isCloseTo(0.25, within(1e-3));
    }

    @Test
    void sciPyGivesTheValuesUsedHere() {
        String printed = Python.with("scipy").run("""
                from scipy.integrate import solve_ivp
                def robertson(t, y):
                    first, third = 1e4 * y[1] * y[2] - 0.04 * y[0], 3e7 * y[1] ** 2
                    return [first, -first - third, third]
                def van_der_pol(t, y):
                    return [y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]]
                for field, end, start in (robertson, 1e5, [1, 0, 0]), (van_der_pol, 3000, [2, 0]):
                    print(*solve_ivp(field, (0, end), start, method="LSODA", rtol=1e-11, atol=1e-14).y[:, -1])
                """);
        double[] values = Arrays.stream(printed.split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (int i = 0; i < 5; i++) {
            assertThat(values[i])
                    .isCloseTo(i < 3 ? ROBERTSON_AT_1E5[i] : VAN_DER_POL_AT_3000[i - 3], withinPercentage(1e-4));
        }
    }
}
