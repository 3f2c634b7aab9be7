package org.bnode4j.models.internal;

import java.util.Map;
import java.util.stream.Stream;

/** Windows from arrays of (window, variable, sample) on one grid. */
record ArrayWindows(double[] times, Map<Signal, double[][][]> arrays) implements Windows {
    @Override
    public int count() {
        return arrays.get(Signal.STATES).length;
    }

    @Override
    public int length() {
        return arrays.get(Signal.STATES)[0][0].length;
    }

    @Override
    public double time(int window, int sample) {
        return times[sample];
    }

    @Override
    public void copy(Signal signal, int window, int sample, double[] into, int offset) {
        double[][] variables = arrays.get(signal)[window];
        for (int i = 0; i < variables.length; i++) {
            into[offset + i] = variables[i][sample];
        }
    }

    int inputs() {
        return Stream.of(Signal.STATES, Signal.CONTROLS, Signal.PARAMETERS)
                .filter(arrays::containsKey)
                .mapToInt(signal -> arrays.get(signal)[0].length)
                .sum();
    }
}
