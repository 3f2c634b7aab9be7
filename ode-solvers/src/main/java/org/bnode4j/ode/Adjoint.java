package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bnode4j.nn.CustomGradient;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;

/**
 * The continuous adjoint. With {@code a} the gradient of the loss by the state, it solves {@code y' = f} and
 * {@code a' = -transpose(J) a} from the last time to the first. At each sample, y starts again from its saved value and a
 * takes up that sample's gradient. The other gradients are the integral of {@code a} passed through the field. It is summed
 * over the accepted stages, and so stays out of the error norm (the seminorm of Kidger, Chen and Lyons 2021).
 */
final class Adjoint implements CustomGradient {
    private final Solver solver;
    private final Problem problem;
    private final BackwardReport report;
    private final Tape tape;
    private final int rows;
    private final int size;

    private Adjoint(Solver solver, Problem problem, BackwardReport report) {
        this.solver = solver;
        this.problem = problem;
        this.report = report;
        this.tape = problem.initial.tape();
        this.rows = problem.initial.rows();
        this.size = problem.initial.columns();
    }

    /** Runs a solve without recording it, and gives its states their gradient. */
    static Solution solve(Solver solver, Problem problem, Supplier<Solution> forward, BackwardReport report) {
        Tape tape = problem.initial.tape();
        List<Solution> unrecorded = new ArrayList<>(1);
        List<Tensor> states = new ArrayList<>(List.of(problem.initial));
        states.addAll(tape.withGradient(
                () -> {
                    // The tape keeps what is touched here, and the backward solve may read samples that the steps
                    // passed over.
                    try (Scope scope = tape.scope()) {
                        scope.keep(problem.initial);
                        problem.inputs.forEach(scope::keep);
                    }
                    unrecorded.add(forward.get());
                    return unrecorded.get(0).states().subList(1, problem.times.count());
                },
                new Adjoint(solver, problem, report)));
        return unrecorded.get(0).withStates(states);
    }

    @Override
    public void backward(List<Tensor> results, List<Optional<Tensor>> gradients) {
        List<Tensor> saved = new ArrayList<>(List.of(problem.initial));
        saved.addAll(results);
        // A row that failed waits at its last sound sample until the others get there.
        int[] lastSound = Arrays.stream(Rows.finiteSamples(saved))
                .map(count -> Math.max(0, count - 1))
                .toArray();
        double[] scales = scales(gradients, lastSound);
        double[] inverses = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
        AdjointDynamics dynamics = new AdjointDynamics(solver, problem);
        try (Scope scope = tape.scope()) {
            Tensor adjoint = tape.filled(rows, size, 0);
            ControlledMarch march = new ControlledMarch(
                    solver.withHeldInputs(true),
                    reversed(lastSound),
                    dynamics,
                    report,
                    (attempt, accepted) -> integrate(dynamics, attempt, accepted, scales));
            for (int k = results.size(); k > 0; k--) {
                int sample = k;
                Optional<Tensor> gradient = gradients.get(k - 1);
                if (gradient.isPresent()) {
                    adjoint = adjoint.plus(Rows.orFilled(row -> sample <= lastSound[row], gradient.get(), 0)
                            .timesRows(inverses));
                }
                Tensor state = Tensor.select(
                        saved,
                        Arrays.stream(lastSound)
                                .map(last -> Math.min(sample, last))
                                .toArray());
                march = march.copyWith(List.of(Tensor.concat(state, adjoint)));
                do {
                    march.advance();
                    scope.sweep(march.tensors());
                } while (!march.isBetweenLegs());
                adjoint = march.tensors().get(0).columns(size, 2 * size);
            }
            report.evaluations += march.evaluations();
            finish(adjoint.timesRows(scales), march.failures(saved));
        }
    }

    /** Returns for each row a power of two near its largest gradient, so that {@code atol} suits a loss of any size. */
    private double[] scales(List<Optional<Tensor>> gradients, int[] lastSound) {
        double[] largest = new double[rows];
        for (int k = 0; k < gradients.size(); k++) {
            double[][] values = gradients.get(k).map(Rows::read).orElse(new double[0][]);
            for (int row = 0; row < values.length; row++) {
                largest[row] = Math.max(largest[row], k < lastSound[row] ? Rows.largest(values[row]) : 0);
            }
        }
        return Arrays.stream(largest)
                .map(value -> Math.scalb(1.0, Math.max(-60, Math.min(60, Math.getExponent(value)))))
                .toArray();
    }

    private Problem reversed(int[] lastSound) {
        int count = problem.times.count();
        double[][] times = new double[rows][count];
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < count; k++) {
                times[row][count - 1 - k] = problem.times.at(row, Math.min(k, lastSound[row]));
            }
        }
        return new Problem(
                problem.field, problem.initial, Times.perTrajectory(times), List.of(), problem.discontinuities);
    }

    /** Adds one step's share of the integral to the gradients of all that the field uses. */
    private void integrate(AdjointDynamics dynamics, Attempt attempt, IntPredicate accepted, double[] scales) {
        double[] weights = solver.method().scheme().tableau().b;
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i];
            if (weight != 0) {
                double[] factors = new double[rows];
                Arrays.setAll(factors, row -> -attempt.sizes[row] * weight * scales[row]);
                Moment moment = attempt.moments.get(i);
                Tensor state = attempt.states.get(i).columns(0, size);
                Tensor seed = Rows.orFilled(
                        accepted, attempt.states.get(i).columns(size, 2 * size).timesRows(factors), 0);
                tape.propagate(() -> List.of(dynamics.field(moment, state)), List.of(Optional.of(seed)));
                report.evaluations += IntStream.range(0, rows).filter(accepted).count();
            }
        }
    }

    private void finish(Tensor adjoint, List<Failure> failures) {
        report.failures = failures;
        Tensor gradient = Rows.orFilled(
                row -> failures.stream().noneMatch(failure -> failure.trajectory() == row), adjoint, Double.NaN);
        tape.propagate(() -> List.of(problem.initial), List.of(Optional.of(gradient)));
        if (!failures.isEmpty()) {
            System.getLogger(Solver.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "The gradient of " + failures.size() + " of " + rows + " trajectories is incomplete: "
                                    + failures.get(0).explanation() + ".");
        }
    }
}
