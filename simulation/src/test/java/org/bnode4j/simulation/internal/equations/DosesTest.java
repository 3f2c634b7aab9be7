package org.bnode4j.simulation.internal.equations;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.TimeGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DosesTest {
    private static final String DECAY = """
            parameters: {k: 0.3, gap: 1}
            states: {x: 0}
            equations: {der(x): -k * x}
            doses:
            """;

    /** The amount left at a time of an infusion at a rate into the decaying state. */
    private static double infused(double t, double rate, double at, double duration) {
        double length = Math.min(Math.max(t - at, 0), duration);
        return -rate / 0.3 * Math.expm1(-0.3 * length) * exp(-0.3 * Math.max(0, t - at - length));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "dopri8", "kvaerno5"})
    void repeatedBolusesAddUpOnAndBetweenSamples(String method) {
        Runs.of(DECAY + "- {state: x, amount: 100, at: 0, every: 2.5}", 10, 1)
                .with(method)
                .assertFollows(
                        "x",
                        t -> IntStream.rangeClosed(0, (int) (t / 2.5))
                                .mapToDouble(n -> 100 * exp(-0.3 * (t - 2.5 * n)))
                                .sum(),
                        1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e-4, 1e-12, 1e-20})
    void anInfusionFarShorterThanTheSpacingGivesItsWholeAmount(double duration) {
        Runs.of(DECAY + "- {state: x, rate: " + 5 / duration + ", at: 2.3, duration: " + duration + "}", 10, 2)
                .assertFollows("x", t -> infused(t, 5 / duration, 2.3, duration), 1e-8);
    }

    @Test
    void overlappingInfusionsAddAndStopAtTheirCount() {
        Runs.of(DECAY + "- {state: x, amount: 6, at: -1, duration: 3, every: 2, count: 3}", 10, 0.5)
                .assertFollows("x", t -> infused(t, 2, 0, 2) + infused(t, 2, 1, 3) + infused(t, 2, 3, 3), 1e-8);
    }

    @Test
    void aBolusMeetsItsSampleWhateverTheRounding() {
        Runs runs = Runs.of("states: {x: 0}\ndoses: [{state: x, amount: 1, at: 3 * 0.1, every: 0.1}]", 100, 0.1);
        runs.assertFollows("x", t -> Math.max(0, Math.rint(10 * t) - 2), 0);
    }

    @Test
    void aLaterStartSkipsEarlierBolusesAndReportsTheStateBeforeTheFirst() {
        EquationSystem system = Runs.read("states: {x: 7}\ndoses: [{state: x, amount: 1, at: 0, every: 2}]");
        Outcome.Completed result =
                new Runs(system, TimeGrid.of(1e9, 1e9 + 2, 1), Runs.TIGHT).completed(Sample.DEFAULTS);
        assertThat(result.initialStates()).containsExactly(7);
        assertThat(result.states()[0]).containsExactly(8, 8, 9);
    }

    @Test
    void theRecordedDerivativeIncludesAnInfusion() {
        Runs runs = Runs.of("states: {x: 0}\ndoses: [{state: x, rate: 5, at: 1, duration: 2}]", 4, 1);
        assertThat(runs.completed(Sample.DEFAULTS).derivatives()[0]).containsExactly(0, 5, 5, 0, 0);
    }

    @Test
    void parametersThatMakeADoseImpossibleFailTheirSampleAlone() {
        List<Outcome> outcomes = Runs.of(DECAY + "- {state: x, amount: 1, at: 0, every: gap}", 10, 1)
                .outcomes(List.of(
                        Runs.parameters(Map.of("gap", 0.0)), Sample.DEFAULTS, Runs.parameters(Map.of("gap", 1e-9))));
        assertThat(outcomes.get(0).toString()).contains("line 5", "'every' must be above 0");
        assertThat(outcomes.get(1)).isInstanceOf(Outcome.Completed.class);
        assertThat(outcomes.get(2).toString()).contains("limit of 1000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.3 <= t < 2.3001", "t > 2.3 and 2 * (t - 2.3) <= 2e-4"})
    void aShortPulseWrittenAsAComparisonIsNotSteppedOver(String condition) {
        Runs runs = Runs.of("states: {x: 0}\nequations:\n  der(x): ifelse(" + condition + ", 1e4, 0)", 10, 5);
        assertThat(runs.values("x")).containsExactly(new double[] {0, 1, 1}, within(1e-9));
    }
}
