package org.bnode4j.simulation.internal.equations;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.bnode4j.simulation.internal.TimeGrid;
import org.junit.jupiter.api.Test;

class ReactionsTest {
    @Test
    void aThirdOrderReactionFollowsItsClosedForm() {
        Runs runs = Runs.of("""
                parameters: {k1: 0.7}
                states: {A: 2, B: 1, C: 0}
                reactions:
                  - {reaction: 2 A + B -> C, rate: k1}
                """, 5, 0.5);
        // A stays 2 B, so B' = -4 k1 B^3.
        runs.assertFollows("A", t -> 2 / Math.sqrt(1 + 5.6 * t), 1e-8);
        runs.assertFollows("C", t -> 1 - 1 / Math.sqrt(1 + 5.6 * t), 1e-8);
    }

    @Test
    void sourcesCatalystsAndEquationsAddUp() {
        Runs runs = Runs.of("""
                states: {A: 0, E: 2}
                equations: {der(A): -A}
                reactions:
                  - {reaction: 0 -> A, rate: 3}
                  - {reaction: A + E -> E, rate: 0.5}
                  - {reaction: A ->, rate: 1}
                """, 2, 0.25);
        runs.assertFollows("A", t -> 1 - exp(-3 * t), 1e-9);
        runs.assertFollows("E", t -> 2, 0);
    }

    @Test
    void aChainOverARangeGivesPoissonWeights() {
        Runs.of("""
                states:
                  X[i] for i in 0..5: i == 0
                reactions:
                  - reaction: X[i] -> X[i+1] for i in 0..4
                    rate: 1
                """, 4, 1).assertFollows("X[3]", t -> t * t * t / 6 * exp(-t), 1e-9);
    }

    /** The values at 40 are from SciPy's Radau, and that at 1e11 is from the Test Set for IVP Solvers. */
    @Test
    void theDefaultMethodSolvesRobertson() {
        Runs runs = Runs.builtIn("robertson", 40, 0.4);
        assertThat(runs.values("A")[100]).isCloseTo(0.7158271, withinPercentage(1e-3));
        assertThat(runs.values("B")[100]).isCloseTo(9.185535e-6, withinPercentage(1e-1));
        Runs far = new Runs(runs.system(), TimeGrid.of(0, 1e11, 1e11), Runs.TIGHT);
        assertThat(far.values("A")[1]).isCloseTo(0.2083340149701255e-7, withinPercentage(1e-1));
    }
}
