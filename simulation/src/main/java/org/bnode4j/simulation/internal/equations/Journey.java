package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Failure;
import org.bnode4j.ode.Field;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solution;
import org.bnode4j.ode.Times;
import org.bnode4j.simulation.internal.equations.Itinerary.Stop;

/**
 * Takes a batch from the first sample to the last, one solve per leg. Each row has its own legs, and a row with a short
 * one rests at its end, so no row's steps depend on another's doses.
 */
final class Journey {
    private final Batch batch;
    private final Plan plan;
    private final Tape tape;
    private final Field derivatives;
    private final Field snapshot;
    private final Observer observer;

    Journey(Batch batch) {
        this.batch = batch;
        this.plan = batch.plan();
        this.tape = batch.tape();
        this.derivatives = batch.bind(plan.derivatives);
        this.snapshot = batch.bind(plan.snapshot);
        this.observer = new Observer(batch, derivatives);
    }

    /** Runs until each trajectory has ended or failed. */
    void run() {
        while (batch.rows().stream().anyMatch(Trajectory::isRunning)) {
            Scope scope = tape.scope();
            try (scope) {
                travel(batch.rows().stream().map(Trajectory::nextLeg).toList());
            }
        }
    }

    private void travel(List<List<Stop>> legs) {
        int length = legs.stream().mapToInt(List::size).max().orElseThrow();
        double[][] times = new double[legs.size()][length];
        List<Tensor> inputs = new ArrayList<>();
        for (int j = 0; j < length; j++) {
            double[][] held = new double[legs.size()][];
            for (int row = 0; row < held.length; row++) {
                Stop stop = stop(legs.get(row), j);
                times[row][j] = stop.time();
                held[row] = stop.inputs();
            }
            inputs.add(tape.constant(held));
        }
        Tensor start = tape.constant(batch.rows().stream().map(row -> row.state).toArray(double[][]::new));
        Solution solution = batch.solve(
                batch.solver(),
                Problem.of(derivatives, start, Times.perTrajectory(times)).withInput(inputs));
        List<Failure> failures = solution.failures();
        for (int j = 0; j < length; j++) {
            Scope scope = tape.scope();
            try (scope) {
                visit(legs, j, solution.states().get(j), inputs.get(j), failures);
            }
        }
        failures.forEach(batch::fail);
        double[] reached = solution.last().toArray();
        for (int row = 0; row < legs.size(); row++) {
            Trajectory trajectory = batch.rows().get(row);
            int size = trajectory.state.length;
            System.arraycopy(reached, row * size, trajectory.state, 0, size);
            if (legs.get(row).size() == 1) {
                trajectory.end();
            }
        }
    }

    /** Records the samples at the rows' j-th stops, and observes the pieces that start there. */
    private void visit(List<List<Stop>> legs, int j, Tensor state, Tensor inputs, List<Failure> failures) {
        double[] from = legs.stream().mapToDouble(leg -> stop(leg, j).time()).toArray();
        double[] to = legs.stream().mapToDouble(leg -> stop(leg, j + 1).time()).toArray();
        for (Failure failure : failures) {
            int row = failure.trajectory();
            if (failure.time() <= to[row] && batch.rows().get(row).isRunning()) {
                blame(row, from, state, inputs);
                batch.fail(failure);
            }
        }
        int channels = plan.channels.size();
        double[] values = channels == 0
                ? new double[0]
                : snapshot.derivative(from, state, List.of(inputs)).toArray();
        for (int row = 0; row < legs.size(); row++) {
            List<Stop> leg = legs.get(row);
            // The last stop of a leg is visited as the first of the next one, after its boluses.
            if (j < Math.max(1, leg.size() - 1) && batch.rows().get(row).isRunning()) {
                record(row, leg.get(j), state, Arrays.copyOfRange(values, row * channels, (row + 1) * channels));
            }
        }
        observer.observe(from, to, state, inputs);
    }

    private void record(int row, Stop stop, Tensor state, double[] values) {
        if (stop.sample() < 0) {
            return;
        }
        Trajectory trajectory = batch.rows().get(row);
        observer.report(row, stop.sample(), values);
        for (int channel = 0; channel < values.length; channel++) {
            trajectory.values[channel][stop.sample()] = values[channel];
            if (!Double.isFinite(values[channel])) {
                failFor(row, plan.channels.get(channel), values[channel], stop.time(), state);
                return;
            }
        }
    }

    /** Fails a row by the name of a derivative that is not finite at a stop, if there is one. */
    private void blame(int row, double[] time, Tensor state, Tensor inputs) {
        List<String> states = plan.equations.states();
        double[] slopes = derivatives.derivative(time, state, List.of(inputs)).toArray();
        IntStream.range(0, states.size())
                .filter(i -> !Double.isFinite(slopes[row * states.size() + i]))
                .findFirst()
                .ifPresent(i ->
                        failFor(row, "der(" + states.get(i) + ")", slopes[row * states.size() + i], time[row], state));
    }

    private void failFor(int row, String name, double value, double time, Tensor state) {
        boolean overflow = Arrays.stream(state.toArray(), row * state.columns(), (row + 1) * state.columns())
                .anyMatch(entry -> Math.abs(entry) > 1e100);
        String advice =
                "Look for a division by 0, or a root or logarithm out of range, and guard it with ifelse or max.";
        if (overflow) {
            advice = "The states have grown without bound."
                    + (batch.solver().method().isAdaptive() ? "" : " Try a shorter step, or the solver auto.");
        }
        batch.rows().get(row).fail(name + " is " + value + " at t = " + time + ". " + advice, false);
    }

    private static Stop stop(List<Stop> leg, int j) {
        return leg.get(Math.min(j, leg.size() - 1));
    }
}
