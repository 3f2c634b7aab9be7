package org.bnode4j.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AdamTest {
    @Test
    void twoStepsFollowThePapersFormulas() {
        Adam adam = new Adam(1);
        Adam.Rates rates = new Adam.Rates(0.1, 0.5, 0.75, 2);
        double[] x = {1};
        adam.step(x, new double[] {2}, rates);
        assertThat(x[0]).isCloseTo(1 - 0.1 * 4 / (4 + 1e-8), within(1e-15));
        double first = x[0];
        double slope = -1 + 2 * first;
        double mean = (0.5 * 2 + 0.5 * slope) / 0.75;
        double square = (0.75 * 4 + 0.25 * slope * slope) / (1 - 0.75 * 0.75);
        adam.copy().step(x, new double[] {-1}, rates);
        assertThat(x[0]).isCloseTo(first - 0.1 * mean / (Math.sqrt(square) + 1e-8), within(1e-15));
        assertThat(adam.steps()).isEqualTo(1);
    }

    @Test
    void clippingShrinksOnlyALongGradient() {
        double[] gradient = {3, 4};
        assertThat(Adam.clip(gradient, 10)).isEqualTo(5);
        assertThat(gradient).containsExactly(3, 4);
        assertThat(Adam.clip(gradient, 2.5)).isEqualTo(5);
        assertThat(gradient).containsExactly(1.5, 2);
    }
}
