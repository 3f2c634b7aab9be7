package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.List;
import org.bnode4j.nn.Tensor;

/** An initial value problem for a batch of trajectories. It is immutable. */
public final class Problem {
    final Field field;
    final Tensor initial;
    final Times times;
    final List<List<Tensor>> inputs;

    private Problem(Field field, Tensor initial, Times times, List<List<Tensor>> inputs) {
        times.requireRows(initial.rows());
        this.field = field;
        this.initial = initial;
        this.times = times;
        this.inputs = inputs;
    }

    /** Returns the problem that starts from {@code initial}, (trajectories, states), at the first of the times. */
    public static Problem of(Field field, Tensor initial, Times times) {
        return new Problem(field, initial, times, List.of());
    }

    /** Returns a copy with one more input: a tensor for each time, which holds until the next. */
    public Problem withInput(List<Tensor> samples) {
        if (samples.size() != times.count() || samples.stream().anyMatch(sample -> sample.rows() != initial.rows())) {
            throw new IllegalArgumentException("An input needs " + times.count() + " samples, one for each time, of "
                    + initial.rows() + " rows each.");
        }
        List<List<Tensor>> more = new ArrayList<>(inputs);
        more.add(List.copyOf(samples));
        return new Problem(field, initial, times, List.copyOf(more));
    }

    /** Evaluates the field with each row reading the inputs at its own sample. */
    Tensor derivative(double[] time, Tensor state, int[] sample) {
        List<Tensor> current = new ArrayList<>(inputs.size());
        for (List<Tensor> input : inputs) {
            current.add(Tensor.select(input, sample));
        }
        Tensor derivative = field.derivative(time, state, current);
        if (derivative.rows() != state.rows() || derivative.columns() != state.columns()) {
            throw new IllegalArgumentException(
                    "The field must return the state's shape, but returned " + derivative + " for " + state + ".");
        }
        return derivative;
    }
}
