package org.bnode4j.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bnode4j.nn.Tensor;

/** The states at the problem's times, on the problem's tape, and how the solve went. */
public final class Solution {
    private final List<Tensor> states;
    private final March ended;
    private final BackwardReport backward;

    Solution(List<Tensor> states, March ended, BackwardReport backward) {
        this.states = List.copyOf(states);
        this.ended = ended;
        this.backward = backward;
    }

    /** Returns a (trajectories, states) tensor for each time, starting with the initial state. */
    public List<Tensor> states() {
        return states;
    }

    /** Returns the states at the last time. */
    public Tensor last() {
        return states.get(states.size() - 1);
    }

    /** Returns a copy of the values, as {@code [trajectory][time][state]}. */
    public double[][][] toArray() {
        int columns = last().columns();
        double[][][] all = new double[last().rows()][states.size()][];
        for (int k = 0; k < states.size(); k++) {
            double[] values = states.get(k).toArray();
            for (int row = 0; row < all.length; row++) {
                all[row][k] = Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
            }
        }
        return all;
    }

    /** Returns the work for a trajectory, counted from 0. */
    public Statistics statistics(int trajectory) {
        return ended.statistics(Objects.checkIndex(trajectory, last().rows()));
    }

    /** Returns how often the field was evaluated for a trajectory, on average. */
    public double forwardEvaluations() {
        return (double) ended.evaluations() / last().rows();
    }

    /** Returns the same for the backward pass so far. Plain back-propagation of an explicit method evaluates nothing. */
    public double backwardEvaluations() {
        return (double) backward.evaluations / last().rows();
    }

    /**
     * Returns the trajectories that did not reach their last time and, after the backward pass, those whose adjoint did
     * not reach the first. It may read the states, so call it while they live.
     */
    public List<Failure> failures() {
        return Stream.concat(ended.failures(states).stream(), backward.failures.stream())
                .toList();
    }

    Solution withStates(List<Tensor> others) {
        return new Solution(others, ended, backward);
    }
}
