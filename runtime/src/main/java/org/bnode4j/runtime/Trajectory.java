package org.bnode4j.runtime;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The results of one simulation: a value of each state and output at each time. It is immutable. */
public final class Trajectory {
    private final Manifest manifest;
    private final double[] time;

    /** The predicted states and then the outputs, each over all times. */
    private final float[] values;

    Trajectory(Manifest manifest, double[] time, float[] values) {
        this.manifest = manifest;
        this.time = time;
        this.values = values;
    }

    public double[] time() {
        return time.clone();
    }

    /**
     * Returns a state or an output at each time. Where both have the name, it is the state.
     *
     * @throws SurrogateException for another name
     */
    public double[] get(String name) {
        return series(manifest.resultIndex(name));
    }

    /** Returns the states as (variable, time), or none if the model predicts none. */
    public double[][] states() {
        return table(0, predictedStates());
    }

    /** Returns the outputs as (variable, time). */
    public double[][] outputs() {
        return table(predictedStates(), predictedStates() + manifest.outputs.size());
    }

    /** Tells whether all results are finite. A model may diverge, above all outside its training ranges. */
    public boolean isFinite() {
        return IntStream.range(0, values.length).allMatch(i -> Float.isFinite(values[i]));
    }

    private int predictedStates() {
        return manifest.predictsStates() ? manifest.states.size() : 0;
    }

    private double[][] table(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::series).toArray(double[][]::new);
    }

    private double[] series(int index) {
        double[] series = new double[time.length];
        Arrays.setAll(series, k -> values[index * time.length + k]);
        return series;
    }
}
