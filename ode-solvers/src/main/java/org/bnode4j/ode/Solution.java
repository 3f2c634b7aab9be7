package org.bnode4j.ode;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bnode4j.nn.Tensor;

/** The states at the problem's times, on the problem's tape, and how the solve went. */
public final class Solution {
    private final List<Tensor> states;
    private final Times times;
    private final double evaluations;

    Solution(List<Tensor> states, Times times, double evaluations) {
        this.states = List.copyOf(states);
        this.times = times;
        this.evaluations = evaluations;
    }

    /** Returns a (trajectories, states) tensor for each time, starting with the initial state. */
    public List<Tensor> states() {
        return states;
    }

    /** Returns how often the field was evaluated for a trajectory, on average. */
    public double forwardEvaluations() {
        return evaluations;
    }

    /** Returns the same for the backward pass so far. Plain back-propagation evaluates nothing. */
    public double backwardEvaluations() {
        return 0;
    }

    /** Returns the trajectories that did not reach their last time. It may read the states, so call it while they live. */
    public List<Failure> failures() {
        Map<Integer, Failure> failures = new TreeMap<>();
        for (int k = 0; k < states.size(); k++) {
            double[] values = states.get(k).toArray();
            for (int i = 0; i < values.length; i++) {
                int row = i / states.get(k).columns();
                if (!Double.isFinite(values[i])) {
                    failures.putIfAbsent(row, new Failure(row, times.at(row, k)));
                }
            }
        }
        return List.copyOf(failures.values());
    }
}
