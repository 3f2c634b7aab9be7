package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tensor;

/** The loop of the fixed-step methods. Rows that need fewer substeps than their neighbours take steps of size zero. */
final class FixedSteps {
    private final Solver solver;
    private final Problem problem;
    private final Tableau tableau;
    private final int rows;

    FixedSteps(Solver solver, Problem problem) {
        this.solver = solver;
        this.problem = problem;
        this.tableau = solver.method().fixedStepTableau().orElseThrow();
        this.rows = problem.initial.rows();
    }

    Solution solve() {
        List<Tensor> states = new ArrayList<>(List.of(problem.initial));
        long evaluations = 0;
        for (int k = 0; k + 1 < problem.times.count(); k++) {
            int interval = k;
            Tensor from = states.get(k);
            int[] substeps =
                    IntStream.range(0, rows).map(row -> substeps(row, interval)).toArray();
            evaluations += (long) tableau.stages() * Arrays.stream(substeps).sum();
            states.addAll(from.tape().segment(() -> List.of(cross(interval, from, substeps))));
        }
        return new Solution(states, problem.times, (double) evaluations / rows);
    }

    private int substeps(int row, int k) {
        double interval = Math.abs(problem.times.at(row, k + 1) - problem.times.at(row, k));
        return (int) Math.max(1, Math.ceil(interval / solver.stepSize() - 1e-9));
    }

    private Tensor cross(int k, Tensor from, int[] substeps) {
        try (Scope scope = from.tape().scope()) {
            Tensor state = from;
            int most = Arrays.stream(substeps).max().orElseThrow();
            for (int s = 0; s < most; s++) {
                state = step(k, s, state, substeps);
                scope.sweep(List.of(state));
            }
            return scope.keep(state);
        }
    }

    private Tensor step(int k, int s, Tensor state, int[] substeps) {
        double[] size = new double[rows];
        for (int row = 0; row < rows; row++) {
            size[row] =
                    s < substeps[row] ? (problem.times.at(row, k + 1) - problem.times.at(row, k)) / substeps[row] : 0;
        }
        List<Tensor> stages = new ArrayList<>();
        for (int i = 0; i < tableau.stages(); i++) {
            double[] time = new double[rows];
            int[] sample = new int[rows];
            for (int row = 0; row < rows; row++) {
                time[row] = problem.times.at(row, k) + (s + tableau.c(i)) * size[row];
                sample[row] = !solver.heldInputs() && tableau.c(i) == 1 && s == substeps[row] - 1 ? k + 1 : k;
            }
            stages.add(problem.derivative(time, state.plus(size, tableau.a(i), stages), sample));
        }
        return state.plus(size, tableau.b(), stages);
    }
}
