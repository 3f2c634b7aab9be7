package org.bnode4j.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.nd4j.linalg.api.ndarray.INDArray;

final class Numbers {
    private Numbers() {}

    static double[][] random(long seed, int rows, int columns) {
        Random random = new Random(seed);
        double[][] values = new double[rows][columns];
        for (double[] row : values) {
            Arrays.setAll(row, i -> (float) random.nextGaussian());
        }
        return values;
    }

    static double[] rowByRow(INDArray array) {
        return array.dup('c').data().asDouble();
    }

    /** Compares relative to the largest expected entry, which must not be 0. */
    static void assertClose(double[] actual, double[] expected, double tolerance) {
        double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(scale).isPositive().isFinite();
        assertThat(actual).containsExactly(expected, within(tolerance * scale));
    }
}
