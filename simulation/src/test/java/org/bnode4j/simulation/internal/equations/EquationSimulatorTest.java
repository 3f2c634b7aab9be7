package org.bnode4j.simulation.internal.equations;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.TimeGrid;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquationSimulatorTest {
    @Test
    void heatFlowFollowsTheMatrixExponentialUnderJumpingControls() {
        Runs runs = Runs.builtIn("heat_flow", 0.4, 0.002);
        Random random = new Random(1);
        double[] left = random.doubles(201, 273.15, 473.15).toArray();
        double[] right = random.doubles(201, 273.15, 473.15).toArray();
        Outcome.Completed result = runs.completed(new Sample(Map.of(), Map.of(), Map.of("T_a", left, "T_b", right)));

        // The left boundary, the segments and the right boundary, in this order.
        RealMatrix rates = new Array2DRowRealMatrix(18, 18);
        for (int i = 1; i <= 16; i++) {
            for (int neighbour : new int[] {i - 1, i + 1}) {
                double rate = 0.002 * (neighbour % 17 == 0 ? 32 : 16) / (1.8 / 16);
                rates.addToEntry(i, neighbour, rate);
                rates.addToEntry(i, i, -rate);
            }
        }
        RealMatrix advance = MatrixUtils.createRealIdentityMatrix(18);
        for (int order = 40; order > 0; order--) {
            advance = MatrixUtils.createRealIdentityMatrix(18)
                    .add(rates.multiply(advance).scalarMultiply(1.0 / order));
        }
        double[] exact = IntStream.range(0, 18).mapToDouble(i -> 293.15).toArray();
        for (int k = 0; k <= 200; k++) {
            exact[0] = left[k];
            exact[17] = right[k];
            for (int i = 0; i < 16; i++) {
                assertThat(result.states()[i][k]).isCloseTo(exact[i + 1], within(1e-3));
                assertThat(result.outputs()[3 * i][k]).isCloseTo(result.derivatives()[i][k] * 1.8 / 16, within(1e-9));
            }
            assertThat(result.outputs()[1][k]).isCloseTo(32 * (left[k] - exact[1]), within(32e-3));
            exact = advance.operate(exact);
        }
        assertThat(runs.names(Kind.OUTPUT)).hasSize(48).startsWith("Q_net[1]", "Q_a[1]", "Q_b[1]", "Q_net[2]");
        assertThat(result.controls()).isDeepEqualTo(new double[][] {left, right});
    }

    @Test
    void koopmanFollowsItsClosedForm() {
        Runs.builtIn("koopman", 10, 0.1).assertFollows("x2", t -> (1 + t) * exp(-t), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "trbdf2", "rk4"})
    void aSampleDoesNotDependOnItsBatch(String method) {
        EquationSystem system = Runs.read("""
                parameters: {k: 1, gap: 1, boom: 0}
                states: {x: 1, y: 0}
                equations:
                  der(x): -k * (x - cos(t)) + boom * x^2
                  der(y): ifelse(x > 0 and t > gap, sqrt(x), -y) / 2
                doses:
                  - {state: y, amount: 1, at: gap, every: gap}
                  - {state: x, rate: 1, at: gap / 2, duration: 0.01}
                observables:
                  top: {of: x, reduce: max}
                  area: {of: y, reduce: integral}
                """);
        Runs runs = new Runs(system, TimeGrid.of(0, 3, 0.5), new Integration(method, 1e-4, 1e-6, 1e9));
        List<Sample> samples = List.of(
                Sample.DEFAULTS,
                Runs.parameters(Map.of("k", 1e5, "gap", 0.7)),
                Runs.parameters(Map.of("boom", 50.0)),
                Runs.parameters(Map.of("gap", 0.13)),
                new Sample(Map.of("x", -3.0), Map.of("gap", 9.0), Map.of()));
        List<Outcome> together = runs.outcomes(samples);
        assertThat(together.get(2)).isInstanceOf(Outcome.Failed.class);
        assertThat(together.get(3)).isInstanceOf(Outcome.Completed.class);
        for (int i = 0; i < samples.size(); i++) {
            assertThat(together.get(i))
                    .usingRecursiveComparison()
                    .isEqualTo(runs.outcomes(List.of(samples.get(i))).get(0));
        }
    }

    @Test
    void aTankRunsEmptyUnderItsSquareRoot() {
        Runs runs = Runs.of("states: {level: 1}\nequations: {der(level): -0.5 * sqrt(level)}", 10, 0.7);
        runs.assertFollows("level", t -> Math.pow(Math.max(0, 1 - t / 4), 2), 1e-8);
        new Runs(runs.system(), TimeGrid.of(0, 10, 1), Integration.DEFAULT)
                .assertFollows("level", t -> Math.pow(Math.max(0, 1 - t / 4), 2), 1e-5);
    }

    @Test
    void aValueThatIsNotFiniteIsNamed() {
        assertThat(Runs.of("states: {x: 0}\nequations: {der(x): 1 / x}", 1, 1).outcomes(List.of(Sample.DEFAULTS)))
                .asString()
                .contains("der(x) is Infinity at t = 0.0");
        assertThat(Runs.of("states: {x: 1}\nequations: {der(x): -1}\noutputs: {y: log(x)}", 3, 1.5)
                        .outcomes(List.of(Sample.DEFAULTS)))
                .asString()
                .contains("y is NaN at t = 1.5");
    }

    @Test
    void anUnstableFixedStepIsToldFromAWrongEquation() {
        assertThat(Runs.of("states: {x: 1}\nequations: {der(x): -1e6 * x}", 100, 1)
                        .with("euler")
                        .outcomes(List.of(Sample.DEFAULTS)))
                .asString()
                .contains("shorter step")
                .doesNotContain("division");
    }

    @Test
    void aSlowSampleTimesOutAlone() {
        EquationSystem system = Runs.read("parameters: {w: 0}\nstates: {x: 0}\nequations: {der(x): w * cos(w * t)}");
        List<Outcome> outcomes = new Runs(system, TimeGrid.of(0, 1, 0.001), new Integration("tsit5", 1e-9, 1e-9, 1))
                .outcomes(List.of(Runs.parameters(Map.of("w", 1e7)), Sample.DEFAULTS));
        assertThat(outcomes).hasExactlyElementsOfTypes(Outcome.TimedOut.class, Outcome.Completed.class);
    }

    @Test
    void wrongNamesAndLengthsInASampleAreRefused() {
        Runs runs = Runs.builtIn("heat_flow", 1, 1);
        assertThatThrownBy(() -> runs.completed(Runs.parameters(Map.of("c", 1.0))))
                .hasMessage("heat_flow has no parameter 'c'. The nearest known name is 'C'.");
        assertThatThrownBy(() -> runs.completed(Runs.parameters(Map.of("n", 8.0))))
                .hasMessageContaining("sets a size or an index");
        assertThatThrownBy(() -> runs.completed(new Sample(Map.of(), Map.of(), Map.of("T_a", new double[3]))))
                .hasMessageContaining("3 values for 2 times");
        assertThatThrownBy(() -> runs.with("cvode").completed(Sample.DEFAULTS)).hasMessageContaining("kvaerno5");
    }
}
