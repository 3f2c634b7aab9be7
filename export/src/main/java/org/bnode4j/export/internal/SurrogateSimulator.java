package org.bnode4j.export.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.runtime.Inputs;
import org.bnode4j.runtime.Surrogate;
import org.bnode4j.runtime.Trajectory;

/** Predicts with an export's rollout. Neighbouring windows on the same times share a call. */
final class SurrogateSimulator implements Simulator {
    private final Surrogate surrogate;
    private final Signature signature;

    SurrogateSimulator(Surrogate surrogate) {
        this.surrogate = surrogate;
        this.signature = Signature.of(surrogate.manifest());
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public Map<Signal, double[]> simulate(Windows windows) {
        Map<Signal, DoubleBuffer> results = new EnumMap<>(Signal.class);
        for (Signal signal : signature.predicted()) {
            results.put(
                    signal,
                    DoubleBuffer.allocate(Math.multiplyExact(
                            windows.count() * signature.variables(signal).size(), windows.length())));
        }
        int next = 0;
        while (next < windows.count()) {
            double[] time = times(windows, next);
            List<Inputs> batch = new ArrayList<>();
            do {
                batch.add(inputs(windows, next++));
            } while (next < windows.count() && Arrays.equals(time, times(windows, next)));
            for (Trajectory trajectory : surrogate.simulate(time, batch)) {
                results.forEach(
                        (signal, all) -> Stream.of(signal == Signal.STATES ? trajectory.states() : trajectory.outputs())
                                .forEach(all::put));
            }
        }
        Map<Signal, double[]> arrays = new EnumMap<>(Signal.class);
        results.forEach((signal, all) -> arrays.put(signal, all.array()));
        return arrays;
    }

    private static double[] times(Windows windows, int window) {
        return IntStream.range(0, windows.length())
                .mapToDouble(k -> windows.time(window, k))
                .toArray();
    }

    private Inputs inputs(Windows windows, int window) {
        double[][] controls = new double[signature.variables(Signal.CONTROLS).size()][windows.length()];
        for (int k = 0; k < windows.length(); k++) {
            double[] sample = sample(windows, Signal.CONTROLS, window, k);
            for (int v = 0; v < sample.length; v++) {
                controls[v][k] = sample[v];
            }
        }
        return new Inputs()
                .initialStates(sample(windows, Signal.STATES, window, 0))
                .controls(controls)
                .parameters(sample(windows, Signal.PARAMETERS, window, 0));
    }

    private double[] sample(Windows windows, Signal signal, int window, int sample) {
        double[] values = new double[signature.variables(signal).size()];
        if (values.length > 0) {
            windows.copy(signal, window, sample, values, 0);
        }
        return values;
    }

    @Override
    public void close() {
        surrogate.close();
    }
}
