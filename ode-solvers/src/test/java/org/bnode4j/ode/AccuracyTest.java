package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method owes in its values. */
class AccuracyTest {
    private final Tape tape = Backend.plain().newTape();
    private final Tensor one = tape.filled(1, 1, 1);

    /** One step with a given size and no control, from the exact solution. */
    private double errorOfOneStep(Method method, double size, double share) {
        double start = 0.3;

        Problem problem =
                Problem.of(Equations.WAVE, tape.filled(1, 1, Math.exp(Math.sin(start))), Times.of(start, start + size));
        Solver solver = Solver.of(method).withTolerances(0, 1e-300);
        Track track = new Track(0, start);
        track.enter(new Stretch(start, start + size, false, false));
        Step step = new Step(new Schedule(solver, problem), 1, List.of(track), row -> true, Track::remaining);
        Newton newton = method.isStiff()
                ? new Newton(solver, problem::derivative, tape, step.sizes, new BackwardReport())
                : null;
        Attempt attempt = new Attempt(
                method.scheme(),
                problem::derivative,
                newton,
                step,
                problem.initial,
                problem.derivative(step.at(0), problem.initial));
        assertThat(attempt.isSound(0)).isTrue();
        Tensor state = share == 1 ? attempt.end : attempt.interpolate(new double[] {share});
        return Math.abs(state.toArray()[0] - Math.exp(Math.sin(start + share * size)));
    }

    private double measuredOrder(Method method, double size, double share) {
        return Math.log(errorOfOneStep(method, size, share) / errorOfOneStep(method, size / 2, share)) / Math.log(2)
                - 1;
    }

    @ParameterizedTest
    @EnumSource
    void aStepsMeasuredOrderIsThePublishedOne(Method method) {
        int order = method.scheme().tableau().order();
        // Steps as short as rounding allows.
        double size = order == 8 ? 0.4 : order == 5 ? 0.05 : order == 4 ? 0.01 : 0.002;
        assertThat(measuredOrder(method, size, 1)).isCloseTo(order, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({
        "ADAPTIVE_HEUN, 2, 0.001",
        "FEHLBERG2, 2, 0.001",
        "BOSH3, 3, 0.002",
        "DOPRI5, 4, 0.03",
        "TSIT5, 4, 0.03",
        "DOPRI8, 5, 0.04"
    })
    void theInterpolantsMeasuredOrderIsThePublishedOne(Method method, int order, double size) {
        assertThat(measuredOrder(method, size, 0.3)).isCloseTo(order, within(0.2));
    }

    private double waveError(Solver solver) {
        double[] times = IntStream.rangeClosed(0, 6).asDoubleStream().toArray();
        double[][] states =
                solver.solve(Problem.of(Equations.WAVE, one, Times.of(times))).toArray()[0];
        return IntStream.rangeClosed(0, 6)
                .mapToDouble(k -> Math.abs(states[k][0] - Math.exp(Math.sin(k))))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"EULER, 1", "MIDPOINT, 2", "HEUN2, 2", "HEUN3, 3", "RK4, 4", "IMPLICIT_EULER, 1", "TRAPEZOID, 2"})
    void theErrorOfFixedStepsFallsWithTheirOrder(Method method, int order) {
        double ratio = waveError(Solver.of(method).withStepSize(1.0 / 128))
                / waveError(Solver.of(method).withStepSize(1.0 / 256));
        assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(order, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void theErrorFallsWithTheTolerance(Method method) {
        for (boolean held : new boolean[] {true, false}) {
            double before = Double.POSITIVE_INFINITY;
            for (double tolerance : new double[] {1e-4, 1e-6, 1e-8}) {
                double error = waveError(Solver.of(method).withHeldInputs(held).withTolerances(tolerance, tolerance));
                assertThat(error).isLessThan(before / 5).isLessThan(2000 * tolerance);
                before = error;
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aHeldInputIsNotReadBeforeItsTime(Method method) {
        for (boolean single : new boolean[] {false, true}) {
            Tape on = Equations.backend(single).newTape();
            Problem problem = Problem.of(Equations.LAG, on.filled(1, 1, 0), Times.of(0, 1, 2))
                    .withInput(List.of(on.filled(1, 1, 1), on.filled(1, 1, 1000), on.filled(1, 1, 0)));
            double[][] states = Equations.accurate(method).solve(problem).toArray()[0];
            assertThat(states[1][0])
                    .isCloseTo(0.63212, within(method.scheme().tableau().order() == 1 ? 1e-4 : 2e-5));
            assertThat(states[2][0]).isCloseTo(1000 + (0.63212 - 1000) / Math.E, withinPercentage(0.02));
        }
    }

    @ParameterizedTest
    @EnumSource
    void inputsThatAreNotHeldGiveTheSameSolutionInTheLimit(Method method) {
        Problem problem = Problem.of(Equations.LAG, tape.filled(1, 1, 0), Times.of(0, 1, 1, 2))
                .withInput(Stream.of(1, 3, 2, 2)
                        .map(value -> tape.filled(1, 1, value))
                        .toList());
        Solver solver = Equations.accurate(method).withHeldInputs(false).withStepSize(5e-4);
        assertThat(Equations.last(solver.solve(problem))).isCloseTo(2 - (1 + 1 / Math.E) / Math.E, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void timeMayRunBackwardsAndEachTrajectoryHasItsOwn(Method method) {
        double[][] times = {{0, 0, 0.5, 2, 2}, {0, -1, -1, -1.5, -2}, {0, 0, 0, 0, 0}};
        for (boolean held : new boolean[] {true, false}) {
            double[][][] states = Equations.accurate(method)
                    .withHeldInputs(held)
                    .solve(Problem.of(Equations.WAVE, tape.filled(3, 1, 1), Times.perTrajectory(times)))
                    .toArray();
            for (int row = 0; row < 3; row++) {
                for (int k = 0; k < 5; k++) {
                    assertThat(states[row][k][0]).isCloseTo(Math.exp(Math.sin(times[row][k])), within(1e-3));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void resultsDependOnNeitherTheScaleNorTheOffsetOfTime(Method method) {
        for (boolean held : new boolean[] {true, false}) {
            Solution plain = rescaled(method, held, 1, 0);
            for (double[] change : new double[][] {{0x1p-40, 0}, {0x1p40, 0}, {1, 1.7e9}, {-1, 0}}) {
                Solution changed = rescaled(method, held, change[0], change[1]);
                assertThat(changed.toArray()).isDeepEqualTo(plain.toArray());
                assertThat(changed.statistics(0)).isEqualTo(plain.statistics(0));
            }
            assertThat(Equations.last(rescaled(method, held, 1e-9, 0))).isCloseTo(Equations.last(plain), within(1e-9));
        }
    }

    private Solution rescaled(Method method, boolean held, double scale, double offset) {
        Field field = (time, y, inputs) -> y.cos().minus(y.squared()).times(1 / scale);
        Times times = Times.of(offset, offset + 0.25 * scale, offset + 3 * scale);
        return Equations.coarse(method)
                .withHeldInputs(held)
                .withStepSize(0.11 * Math.abs(scale))
                .solve(Problem.of(field, tape.filled(1, 1, 0), times));
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void theLastStepEndsExactlyOnTheLastTime(Method method) {
        for (double end : new double[] {0.1 + 0.2, 1.0 / 3, 7.7}) {
            List<Double> seen = new ArrayList<>();
            Field field = (time, y, inputs) -> {
                seen.add(time[0]);
                return y.negated();
            };
            Equations.coarse(method).withHeldInputs(false).solve(Problem.of(field, one, Times.of(0.1, 0.2, end)));
            assertThat(seen).endsWith(end);
            // One of kvaerno5's stages lies past its step.
            assertThat(seen).allMatch(time -> time <= end || method == Method.KVAERNO5);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aShortPulseBetweenDiscontinuitiesIsIntegratedExactly(Method method) {
        double[][] edges = {{0.5 + 0x1p-20, 0.5}, {2, 2 + 0x1p-20, 99}};
        Field pulse = (time, y, inputs) -> Equations.column(
                tape,
                time[0] >= 0.5 && time[0] < 0.5 + 0x1p-20 ? 0x1p20 : 0,
                time[1] > 2 && time[1] <= 2 + 0x1p-20 ? 0x1p21 : 0);
        for (boolean held : new boolean[] {true, false}) {
            Solver solver = Equations.coarse(method).withHeldInputs(held);
            double[][][] forward = solver.solve(Problem.of(pulse, tape.filled(2, 1, 0), Times.of(0, 2, 4))
                            .withDiscontinuitiesPerTrajectory(edges))
                    .toArray();
            assertThat(new double[] {forward[0][1][0], forward[0][2][0], forward[1][1][0], forward[1][2][0]})
                    .containsExactly(new double[] {1, 1, 0, 2}, within(1e-12));
            Problem backward = Problem.of(pulse, tape.filled(2, 1, 0), Times.of(4, 0))
                    .withDiscontinuities(0.5, 0.5 + 0x1p-20, 2, 2 + 0x1p-20);
            assertThat(solver.solve(backward).last().toArray()).containsExactly(new double[] {-1, -2}, within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#interpolating")
    void stepsThatSpanSamplesDoNotDependOnThem(Method method) {
        Solver solver = Equations.coarse(method).withHeldInputs(false);
        Solution sparse = solver.solve(Problem.of(Equations.WAVE, one, Times.of(0, 4)));
        Solution dense = solver.solve(Problem.of(
                Equations.WAVE,
                one,
                Times.of(IntStream.rangeClosed(0, 400)
                        .mapToDouble(k -> k / 100.0)
                        .toArray())));
        assertThat(dense.statistics(0)).isEqualTo(sparse.statistics(0));
        assertThat(Equations.last(dense)).isEqualTo(Equations.last(sparse));
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void theStepSizeCarriesAcrossSamples(Method method) {
        Times times = Times.of(
                IntStream.rangeClosed(0, 200).mapToDouble(k -> k / 200.0).toArray());
        assertThat(Equations.coarse(method)
                        .solve(Problem.of(Equations.WAVE, one, times))
                        .statistics(0)
                        .acceptedSteps())
                .isBetween(200L, 203L);
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void aToleranceBeyondSinglePrecisionIsMetAsFarAsItCanBe(Method method) {
        Problem problem = Problem.of(Equations.WAVE, Backend.simd().newTape().filled(1, 1, 1), Times.of(0, 2));
        Solution solution = Solver.of(method).withTolerances(1e-15, 0).solve(problem);
        assertThat(Equations.last(solution)).isCloseTo(Math.exp(Math.sin(2)), within(1e-3));
        assertThat(solution.statistics(0).acceptedSteps()).isLessThan(3000);
    }
}
