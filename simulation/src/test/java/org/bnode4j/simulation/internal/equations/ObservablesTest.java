package org.bnode4j.simulation.internal.equations;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservablesTest {
    private static final String WAVE = """
            states: {x: 0, v: 1}
            equations: {der(x): v, der(v): -x}
            """;

    private static final String OBSERVABLES = """
            observables:
              area: {of: x, reduce: integral}
              average: {of: x, reduce: mean}
              low: {of: x, reduce: min}
              high: {of: x, reduce: max}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"auto", "kvaerno5"})
    void aSineIsReducedOverEachInterval(String method) {
        Runs runs = Runs.of(WAVE + OBSERVABLES, 6, 2).with(method);
        runs.assertFollows("area", t -> t == 0 ? 0 : cos(t - 2) - cos(t), 1e-8);
        runs.assertFollows("average", t -> t == 0 ? 0 : (cos(t - 2) - cos(t)) / 2, 1e-8);
        assertThat(runs.values("high")).containsExactly(new double[] {0, 1, sin(2), sin(6)}, within(1e-8));
        assertThat(runs.values("low")).containsExactly(new double[] {0, 0, sin(4), -1}, within(1e-8));
    }

    @Test
    void aPeakFarNarrowerThanTheSpacingIsFound() {
        Runs runs = Runs.of("""
                states: {gut: 0, x: 0}
                equations: {der(gut): -200 * gut, der(x): 200 * gut - 100 * x}
                doses: [{state: gut, amount: 1, at: 5}]
                """ + OBSERVABLES, 24, 24);
        // x = 2 (exp(-100 s) - exp(-200 s)) peaks at 1/2, within 0.007 of the dose.
        assertThat(runs.values("high")[1]).isCloseTo(0.5, within(1e-6));
        assertThat(runs.values("area")[1]).isCloseTo(0.01, within(1e-9));
    }

    @Test
    void aBolusAtASampleBelongsToTheIntervalThatItStarts() {
        Runs runs = Runs.of("""
                states: {x: 0}
                equations: {der(x): -x}
                doses: [{state: x, amount: 1, at: 0, every: 1, count: 2}]
                """ + OBSERVABLES, 2, 1);
        assertThat(runs.values("high")).containsExactly(new double[] {1, 1, 1 + exp(-1)}, within(1e-9));
        assertThat(runs.values("low")).containsExactly(new double[] {1, exp(-1), exp(-1) + exp(-2)}, within(1e-9));
    }

    @Test
    void observingLeavesTheStatesAlone() {
        assertThat(Runs.of(WAVE + OBSERVABLES, 6, 2).values("x"))
                .containsExactly(Runs.of(WAVE, 6, 2).values("x"));
    }
}
