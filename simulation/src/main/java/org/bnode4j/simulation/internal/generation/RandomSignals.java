package org.bnode4j.simulation.internal.generation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;

/**
 * Random signals in [0, 1], which the caller stretches to a control's range. They use StrictMath, so that every machine
 * gives the same bits.
 *
 * @param length the number of samples, at least 2
 * @param shortestGap in samples, for the strategies that need it, as is {@code longestGap}
 */
record RandomSignals(int length, int shortestGap, int longestGap) {
    private static final int NETWORK_WIDTH = 16;

    double[] draw(ControlStrategy strategy, Draws draws) {
        return switch (strategy) {
            case NOISE -> DoubleStream.generate(draws::unit).limit(length).toArray();
            case OFFSET_NOISE -> aroundCentre(draws, length);
            case SPLINE -> shiftedInside(spline(draws));
            case RESCALED_SPLINE -> onRandomSpan(spline(draws), draws);
            case STEP -> step(draws);
            case SWEEP -> sweep(draws);
            case NEURAL -> onRandomSpan(network(draws, StrictMath::tanh), draws);
            case SIREN -> onRandomSpan(network(draws, StrictMath::sin), draws);
            case FILE, CONSTANT -> throw new IllegalArgumentException(strategy + " is not random.");
        };
    }

    private static double[] aroundCentre(Draws draws, int count) {
        double centre = draws.unit();
        double reach = draws.unit();
        return DoubleStream.generate(() -> draws.between(Math.max(0, centre - reach), Math.min(1, centre + reach)))
                .limit(count)
                .toArray();
    }

    private double[] spline(Draws draws) {
        DoubleStream.Builder places = DoubleStream.builder().add(0);
        double last = 0;
        for (int count = 1; count < 3 || last <= length; count++) {
            last += draws.whole(shortestGap, longestGap);
            places.add(last);
        }
        double[] knots = places.build().toArray();
        UnivariateFunction curve = new SplineInterpolator().interpolate(knots, aroundCentre(draws, knots.length));
        return IntStream.range(0, length).mapToDouble(curve::value).toArray();
    }

    private static double[] shiftedInside(double[] curve) {
        DoubleSummaryStatistics extent = Arrays.stream(curve).summaryStatistics();
        double span = extent.getMax() - extent.getMin();
        double kept = Math.min(1, span);
        return placed(curve, Math.max(0, Math.min(extent.getMin(), 1 - kept)), kept);
    }

    /** A span that would pass a bound on either side of the base is set against that bound. */
    private static double[] onRandomSpan(double[] curve, Draws draws) {
        double base = draws.unit();
        double span = draws.unit();
        if (base + span > 1) {
            return placed(curve, 1 - span, span);
        }
        return placed(curve, base < span ? 0 : base, span);
    }

    private static double[] placed(double[] curve, double base, double span) {
        DoubleSummaryStatistics extent = Arrays.stream(curve).summaryStatistics();
        double own = extent.getMax() - extent.getMin();
        return Arrays.stream(curve)
                .map(value -> own == 0 ? base : base + span * ((value - extent.getMin()) / own))
                .toArray();
    }

    private double[] step(Draws draws) {
        double[] signal = new double[length];
        Arrays.fill(signal, 0, length / 2, draws.unit());
        Arrays.fill(signal, length / 2, length, draws.unit());
        return signal;
    }

    private double[] sweep(Draws draws) {
        double level = draws.unit();
        double amplitude = Math.min(draws.unit(), Math.min(level, 1 - level));
        double[] signal = new double[length];
        Arrays.fill(signal, level);
        int middle = length / 2;
        double turns = 0;
        for (int k = 1; middle + k < length; k++) {
            double progress = (double) k / (length - middle);
            turns += 1 / (4 * (longestGap + progress * (shortestGap - longestGap)));
            signal[middle + k] += amplitude * StrictMath.sin(2 * Math.PI * turns);
        }
        return signal;
    }

    /** Two hidden layers. Each unit of the first has its own slope, and its zero somewhere within the trajectory. */
    private double[] network(Draws draws, DoubleUnaryOperator activation) {
        double[] slopes = weights(draws, 30);
        double[] zeros = weights(draws, 0.5);
        double[][] mixing = new double[NETWORK_WIDTH][];
        Arrays.setAll(mixing, unit -> weights(draws, Math.sqrt(6.0 / NETWORK_WIDTH)));
        double[] biases = weights(draws, 1);
        double[] readout = weights(draws, 1);
        double[] signal = new double[length];
        double[] first = new double[NETWORK_WIDTH];
        for (int k = 0; k < length; k++) {
            double time = k / (length - 1.0) - 0.5;
            Arrays.setAll(first, unit -> activation.applyAsDouble(slopes[unit] * (time - zeros[unit])));
            for (int unit = 0; unit < NETWORK_WIDTH; unit++) {
                double sum = biases[unit];
                for (int from = 0; from < NETWORK_WIDTH; from++) {
                    sum += mixing[unit][from] * first[from];
                }
                signal[k] += readout[unit] * activation.applyAsDouble(sum);
            }
        }
        return signal;
    }

    private static double[] weights(Draws draws, double size) {
        return DoubleStream.generate(() -> draws.between(-size, size))
                .limit(NETWORK_WIDTH)
                .toArray();
    }
}
