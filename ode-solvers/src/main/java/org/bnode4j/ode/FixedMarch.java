package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bnode4j.nn.Tensor;

/**
 * The march of the explicit fixed-step methods, which is the hot path of training. It reads nothing back from the tape.
 * Rows that need fewer substeps than their neighbours take steps of size zero.
 */
final class FixedMarch implements March {
    private final Solver solver;
    private final Problem problem;
    private final Tableau tableau;
    private final int rows;

    private Tensor state;
    private int interval;
    private int substep;
    private int[] substeps = {};
    private int mostSubsteps;
    private long evaluations;

    FixedMarch(Solver solver, Problem problem) {
        this.solver = solver;
        this.problem = problem;
        this.tableau = solver.method().scheme().tableau();
        this.rows = problem.initial.rows();
        this.state = problem.initial;
    }

    @Override
    public boolean isFinished() {
        return interval + 1 == problem.times.count();
    }

    @Override
    public List<Samples.Piece> advance() {
        if (substep == 0) {
            substeps = new int[rows];
            mostSubsteps = 0;
            for (int row = 0; row < rows; row++) {
                substeps[row] = substeps(row, interval);
                mostSubsteps = Math.max(mostSubsteps, substeps[row]);
                evaluations += (long) tableau.stages() * substeps[row];
            }
        }
        state = step();
        if (++substep < mostSubsteps) {
            return List.of();
        }
        substep = 0;
        int[] reached = new int[rows];
        Arrays.fill(reached, ++interval);
        return List.of(new Samples.Piece(state, reached));
    }

    private Tensor step() {
        double[] size = new double[rows];
        for (int row = 0; row < rows; row++) {
            size[row] = substep < substeps[row] ? length(row, interval) / substeps[row] : 0;
        }
        List<Tensor> stages = new ArrayList<>(tableau.stages());
        for (int i = 0; i < tableau.stages(); i++) {
            boolean readsAhead = !solver.heldInputs() && tableau.c(i) == 1;
            Moment moment = new Moment(rows);
            for (int row = 0; row < rows; row++) {
                moment.time[row] = problem.times.at(row, interval) + (substep + tableau.c(i)) * size[row];
                moment.sample[row] = readsAhead && substep == substeps[row] - 1 ? interval + 1 : interval;
            }
            Tensor at = state.plus(size, tableau.a[i], stages);
            boolean samplesMayDiffer = readsAhead && Double.isFinite(solver.stepSize());
            stages.add(samplesMayDiffer ? problem.isolatedDerivative(moment, at) : problem.derivative(moment, at));
        }
        return state.plus(size, tableau.b, stages);
    }

    private double length(int row, int k) {
        return problem.times.at(row, k + 1) - problem.times.at(row, k);
    }

    private int substeps(int row, int k) {
        return solver.stepsFor(Math.abs(length(row, k)));
    }

    @Override
    public List<Tensor> tensors() {
        return List.of(state);
    }

    @Override
    public March copyWith(List<Tensor> tensors) {
        FixedMarch copy = new FixedMarch(solver, problem);
        copy.state = tensors.get(0);
        copy.interval = interval;
        copy.substep = substep;
        copy.substeps = substeps;
        copy.mostSubsteps = mostSubsteps;
        copy.evaluations = evaluations;
        return copy;
    }

    @Override
    public long evaluations() {
        return evaluations;
    }

    @Override
    public Statistics statistics(int row) {
        long steps =
                IntStream.range(0, interval).mapToLong(k -> substeps(row, k)).sum();
        return new Statistics(steps, 0, steps * tableau.stages(), 0);
    }

    @Override
    public List<Failure> failures(List<Tensor> states) {
        int[] finite = Rows.finiteSamples(states);
        List<Failure> failures = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            int k = finite[row];
            if (k < states.size()) {
                double size = k == 0 ? 0 : Math.abs(length(row, k - 1)) / substeps(row, k - 1);
                failures.add(new Failure(
                        row, problem.times.at(row, k), size, Failure.Cause.NOT_FINITE, solver.method(), false));
            }
        }
        return failures;
    }
}
