package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.bnode4j.nn.Tensor;

/** An initial value problem for a batch of trajectories. It is immutable. */
public final class Problem {
    final Field field;
    final Tensor initial;
    final Times times;
    final List<List<Tensor>> inputs;

    /** No set, one for all trajectories, or one for each. */
    final List<NavigableSet<Double>> discontinuities;

    Problem(
            Field field,
            Tensor initial,
            Times times,
            List<List<Tensor>> inputs,
            List<NavigableSet<Double>> discontinuities) {
        times.requireRows(initial.rows());
        this.field = field;
        this.initial = initial;
        this.times = times;
        this.inputs = inputs;
        this.discontinuities = discontinuities;
    }

    /** Returns the problem that starts from {@code initial}, (trajectories, states), at the first of the times. */
    public static Problem of(Field field, Tensor initial, Times times) {
        return new Problem(field, initial, times, List.of(), List.of());
    }

    /** Returns a copy with one more input: a tensor for each time, which holds until the next. */
    public Problem withInput(List<Tensor> samples) {
        if (samples.size() != times.count() || samples.stream().anyMatch(sample -> sample.rows() != initial.rows())) {
            throw new IllegalArgumentException("An input needs " + times.count() + " samples, one for each time, of "
                    + initial.rows() + " rows each.");
        }
        List<List<Tensor>> more = new ArrayList<>(inputs);
        more.add(List.copyOf(samples));
        return new Problem(field, initial, times, List.copyOf(more), discontinuities);
    }

    /**
     * Returns a copy whose field jumps at these times, in any order. Steps stop at each, and the field is given the nearest
     * time on the step's own side of it, so that {@code t < 1} and {@code t <= 1} mean the same.
     */
    public Problem withDiscontinuities(double... at) {
        return new Problem(field, initial, times, inputs, at.length == 0 ? List.of() : List.of(sorted(at)));
    }

    /** Returns a copy in which each trajectory has its own {@linkplain #withDiscontinuities(double...) jumps}. */
    public Problem withDiscontinuitiesPerTrajectory(double[][] at) {
        if (at.length != initial.rows()) {
            throw new IllegalArgumentException("There are discontinuities for " + at.length + " trajectories, but "
                    + initial.rows() + " initial states.");
        }
        return new Problem(
                field,
                initial,
                times,
                inputs,
                Arrays.stream(at).map(Problem::sorted).toList());
    }

    private static NavigableSet<Double> sorted(double[] times) {
        NavigableSet<Double> set = new TreeSet<>();
        for (double time : times) {
            if (!Double.isFinite(time)) {
                throw new IllegalArgumentException("A discontinuity needs a finite time, but has " + time + ".");
            }
            set.add(time + 0.0); // A set tells -0.0 from 0.0.
        }
        return set;
    }

    /** Evaluates the field with each row reading the inputs at its own sample. */
    Tensor derivative(Moment moment, Tensor state) {
        List<Tensor> current = new ArrayList<>(inputs.size());
        for (List<Tensor> input : inputs) {
            current.add(Tensor.select(input, moment.sample));
        }
        return evaluate(moment, state, current);
    }

    /** Does the same on {@linkplain Rows#pick copies} of the arguments, with zeros in the blank rows. */
    Tensor isolatedDerivative(Moment moment, Tensor state) {
        IntPredicate used = row -> moment.sample[row] != Moment.BLANK;
        int[] sample = new int[state.rows()];
        Arrays.setAll(sample, row -> used.test(row) ? moment.sample[row] : 0);
        List<Tensor> current = new ArrayList<>(inputs.size());
        for (List<Tensor> input : inputs) {
            current.add(Rows.orFilled(used, Tensor.select(input, sample), 0));
        }
        return evaluate(moment, Rows.orFilled(used, state, 0), current);
    }

    private Tensor evaluate(Moment moment, Tensor state, List<Tensor> current) {
        Tensor derivative = field.derivative(moment.time, state, current);
        if (derivative.rows() != state.rows() || derivative.columns() != state.columns()) {
            throw new IllegalArgumentException(
                    "The field must return the state's shape, but returned " + derivative + " for " + state + ".");
        }
        return derivative;
    }
}
