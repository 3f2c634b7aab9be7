package org.bnode4j.models.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** The windows of a batch that one tape works on. It turns their values into normalised tensors as they are asked for. */
public final class Tile {
    private static final int TERMS_PER_SUM = 64;

    private final Tape tape;
    private final Windows windows;
    private final int from;
    private final int rows;
    private final Scaling scaling;
    private final @Nullable Noise noise;
    private final Map<Integer, double[]> staging = new HashMap<>();

    /** Takes the windows from {@code from} up to, but without, {@code to}. */
    public Tile(Tape tape, Windows windows, int from, int to, Scaling scaling, @Nullable Noise noise) {
        this.tape = tape;
        this.windows = windows;
        this.from = from;
        this.rows = to - from;
        this.scaling = scaling;
        this.noise = noise;
    }

    public Tape tape() {
        return tape;
    }

    /** Returns the whole batch. */
    public Windows windows() {
        return windows;
    }

    /** Returns the place of this tile's first row in the batch. */
    public int from() {
        return from;
    }

    public int rows() {
        return rows;
    }

    public int length() {
        return windows.length();
    }

    public Scaling scaling() {
        return scaling;
    }

    public double time(int row, int sample) {
        return windows.time(from + row, sample);
    }

    /** Returns a signal at a sample, or null where the model has no such signal. */
    public @Nullable Tensor optional(Signal signal, int sample) {
        return scaling.has(signal) ? values(List.of(signal), sample) : null;
    }

    /** Returns signals at a sample, side by side. */
    public Tensor values(List<Signal> signals, int sample) {
        int columns = 0;
        for (Signal signal : signals) {
            columns += scaling.size(signal);
        }
        double[] values = staging(columns);
        int column = 0;
        for (Signal signal : signals) {
            Normalization normalization = scaling.of(signal);
            // All rows are fetched before any is used, so that their cache misses overlap.
            for (int row = 0; row < rows; row++) {
                windows.copy(signal, from + row, sample, values, row * columns + column);
            }
            for (int row = 0; row < rows; row++) {
                normalization.normalize(values, row * columns + column);
            }
            column += normalization.size();
        }
        return tape.constant(rows, columns, values);
    }

    public boolean isNoisy() {
        return noise != null;
    }

    public Tile withoutNoise() {
        return new Tile(tape, windows, from, from + rows, scaling, null);
    }

    /** Returns standard normal draws. The tile must be noisy. */
    public Tensor noise(Noise.Use use, int sample, int channels) {
        double[] values = staging(channels);
        for (int row = 0; row < rows; row++) {
            Objects.requireNonNull(noise).fill(use, from + row, sample, values, row * channels, channels);
        }
        return tape.constant(rows, channels, values);
    }

    /** Computes a tensor for each sample, each as a segment of the tape. */
    public List<Tensor> series(IntFunction<Tensor> atSample) {
        List<Tensor> series = new ArrayList<>(length());
        for (int sample = 0; sample < length(); sample++) {
            int k = sample;
            series.addAll(tape.segment(() -> List.of(atSample.apply(k))));
        }
        return series;
    }

    /** Sums tensors as a tree, so that float32 stays accurate over a long trajectory. */
    public static Tensor sum(List<Tensor> terms) {
        if (terms.size() > TERMS_PER_SUM) {
            int half = terms.size() / 2;
            return sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
        }
        double[] ones = new double[terms.size()];
        Arrays.fill(ones, 1);
        return Tensor.weightedSum(ones, terms);
    }

    private double[] staging(int columns) {
        return staging.computeIfAbsent(columns, count -> new double[rows * count]);
    }
}
