package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Field;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solution;
import org.bnode4j.ode.Times;
import org.bnode4j.simulation.internal.equations.Observable.Reduce;
import org.bnode4j.simulation.internal.equations.Plan.Observed;

/**
 * Reduces the observables over each sample interval, piece by piece between stops. It solves each piece anew from its
 * first state, so the states do not depend on what is observed.
 */
final class Observer {
    /** Where a piece is searched for an extreme. The shares next to the ends tell whether it lies at an end. */
    private static final double[] PROBES = IntStream.rangeClosed(-1, 17)
            .mapToDouble(i -> i < 0 ? 0 : i > 16 ? 1 : Math.min(Math.max(i / 16.0, 1e-6), 1 - 1e-6))
            .toArray();

    /** Each round narrows the search eightfold, and the error of a smooth peak falls with the square of that. */
    private static final int ROUNDS = 6;

    private final Batch batch;
    private final Field derivatives;
    private final List<Observed> integrals;
    private final List<Observed> extremes;
    private final Field augmented;
    private final Field searched;

    /** What has been gathered since the last sample, as {@code [row][channel]}. */
    private final double[][] gathered;

    /** The states and the searched terms at the probes, as {@code [probe][row * columns + column]}. */
    private record Scan(List<double[]> times, List<double[]> states, List<double[]> values) {}

    Observer(Batch batch, Field derivatives) {
        Plan plan = batch.plan();
        this.batch = batch;
        this.derivatives = derivatives;
        integrals = plan.observed.stream()
                .filter(each -> !each.observable().isExtreme())
                .toList();
        extremes = plan.observed.stream()
                .filter(each -> each.observable().isExtreme())
                .toList();
        Field integrands = batch.bind(routine(integrals));
        int size = plan.equations.states().size();
        // Dividing by the step keeps a term's own scale, which is what the absolute tolerance is meant for.
        augmented = (time, state, inputs) -> Tensor.concat(
                derivatives.derivative(time, state.columns(0, size), inputs),
                integrands.derivative(time, state, inputs).times(1 / plan.step));
        searched = batch.bind(routine(extremes));
        gathered = new double[batch.size()][plan.channels.size()];
    }

    private static Routine routine(List<Observed> observed) {
        return new Routine(observed.stream().map(each -> each.observable().of()).toList());
    }

    /** Puts the reductions over the interval that ends at a sample in place of their terms' values, and starts anew. */
    void report(int row, int sample, double[] values) {
        for (Observed each : batch.plan().observed) {
            Reduce reduce = each.observable().reduce();
            int channel = each.channel();
            if (reduce == Reduce.INTEGRAL) {
                values[channel] = gathered[row][channel] * batch.plan().step;
            } else if (sample > 0) {
                values[channel] = gathered[row][channel];
            }
            gathered[row][channel] = each.observable().isExtreme() ? -sign(each) * Double.POSITIVE_INFINITY : 0;
        }
    }

    /** Gathers a piece for each row that runs. */
    void observe(double[] from, double[] to, Tensor state, Tensor inputs) {
        double[] end = new double[to.length];
        Arrays.setAll(end, row -> batch.rows().get(row).isRunning() ? to[row] : from[row]);
        if (Arrays.equals(from, end)) {
            return;
        }
        if (!integrals.isEmpty()) {
            integrate(from, end, state, inputs);
        }
        if (!extremes.isEmpty()) {
            Scan whole = scan(from, end, state, inputs);
            for (int i = 0; i < extremes.size(); i++) {
                search(i, whole, inputs);
            }
        }
    }

    private void integrate(double[] from, double[] to, Tensor state, Tensor inputs) {
        Tensor start = Tensor.concat(state, batch.tape().filled(from.length, integrals.size(), 0));
        double[][] times = new double[from.length][];
        Arrays.setAll(times, row -> new double[] {from[row], to[row]});
        double[] reached = solve(augmented, start, times, inputs).last().toArray();
        for (int row = 0; row < from.length; row++) {
            for (int i = 0; from[row] < to[row] && i < integrals.size(); i++) {
                gathered[row][integrals.get(i).channel()] += reached[row * start.columns() + state.columns() + i];
            }
        }
    }

    /** Narrows in on the best probe of each row, until that lies at an end or the rounds are used up. */
    private void search(int extreme, Scan whole, Tensor inputs) {
        Observed observed = extremes.get(extreme);
        double sign = sign(observed);
        int size = batch.plan().equations.states().size();
        Scan scan = whole;
        for (int round = 1; ; round++) {
            double[] from = new double[batch.size()];
            double[] to = new double[batch.size()];
            double[] states = new double[batch.size() * size];
            for (int row = 0; row < batch.size(); row++) {
                int entry = row * extremes.size() + extreme;
                int best = 0;
                for (int probe = 1; probe < PROBES.length; probe++) {
                    if (sign * scan.values.get(probe)[entry]
                            > sign * scan.values.get(best)[entry]) {
                        best = probe;
                    }
                }
                boolean moved = scan.times.get(0)[row] < scan.times.get(PROBES.length - 1)[row];
                if (moved) {
                    double before = sign * gathered[row][observed.channel()];
                    gathered[row][observed.channel()] =
                            sign * Math.max(before, sign * scan.values.get(best)[entry]);
                }
                int reach = moved && best > 0 && best < PROBES.length - 1 ? 1 : 0;
                from[row] = scan.times.get(best - reach)[row];
                to[row] = scan.times.get(best + reach)[row];
                System.arraycopy(scan.states.get(best - reach), row * size, states, row * size, size);
            }
            if (round == ROUNDS || Arrays.equals(from, to)) {
                return;
            }
            scan = scan(from, to, batch.tape().constant(batch.size(), size, states), inputs);
        }
    }

    private Scan scan(double[] from, double[] to, Tensor state, Tensor inputs) {
        double[][] times = new double[from.length][PROBES.length];
        for (int row = 0; row < from.length; row++) {
            for (int probe = 0; probe < PROBES.length; probe++) {
                // The very end belongs to the next piece, where a switch may have changed the value.
                double time = from[row] + PROBES[probe] * (to[row] - from[row]);
                times[row][probe] = Math.max(from[row], Math.min(time, Math.nextDown(to[row])));
            }
        }
        List<Tensor> states = solve(derivatives, state, times, inputs).states();
        Scan scan = new Scan(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int probe = 0; probe < PROBES.length; probe++) {
            int at = probe;
            double[] time = Arrays.stream(times).mapToDouble(row -> row[at]).toArray();
            scan.times.add(time);
            scan.states.add(states.get(probe).toArray());
            scan.values.add(searched.derivative(time, states.get(probe), List.of(inputs))
                    .toArray());
        }
        return scan;
    }

    /** The inputs are constant on a piece, so steps may span the probes. */
    private Solution solve(Field field, Tensor start, double[][] times, Tensor inputs) {
        Field held = (time, state, none) -> field.derivative(time, state, List.of(inputs));
        Solution solution =
                batch.solve(batch.solver().withHeldInputs(false), Problem.of(held, start, Times.perTrajectory(times)));
        solution.failures().stream()
                .filter(failure -> times[failure.trajectory()][0] < times[failure.trajectory()][times[0].length - 1])
                .forEach(batch::fail);
        return solution;
    }

    private static double sign(Observed observed) {
        return observed.observable().reduce() == Reduce.MAX ? 1 : -1;
    }
}
