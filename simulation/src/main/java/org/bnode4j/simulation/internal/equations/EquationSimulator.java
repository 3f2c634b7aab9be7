package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Norm;
import org.bnode4j.ode.Solver;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.Simulator;
import org.bnode4j.simulation.internal.SystemVariable;

/**
 * Simulates batches of an equation system. The method {@code auto} starts each sample with {@code tsit5} and a tight limit
 * on its steps, and repeats with {@code kvaerno5} those that do not get through.
 */
final class EquationSimulator implements Simulator {
    /** The stiff methods decompose a dense Jacobian. */
    static final int MAX_STIFF_STATES = 1000;

    private static final int LARGEST_BATCH = 64;
    private static final long DOUBLES_PER_BATCH = 4_000_000;

    private final Plan plan;
    private final double[] controlTimes;
    private final List<Solver> solvers;
    private final double timeoutSeconds;

    EquationSimulator(Equations equations, Request request, double[] controlTimes) {
        this.plan = new Plan(equations, request);
        this.controlTimes = controlTimes;
        this.solvers = solvers(request.integration(), equations);
        this.timeoutSeconds = request.integration().timeoutSeconds();
    }

    private static List<Solver> solvers(Integration integration, Equations equations) {
        int states = equations.states().size();
        if (integration.isAuto()) {
            Solver explicit = solver(Method.TSIT5, integration);
            if (states > MAX_STIFF_STATES) {
                return List.of(explicit);
            }
            // About where implicit steps, whose cost grows with the states, become the cheaper ones.
            double tightness = StrictMath.pow(1e-6 / Math.min(1e-6, Math.max(1e-14, integration.rtol())), 0.2);
            return List.of(
                    explicit.withStepLimit((int) (tightness * (30 + 2 * states))),
                    solver(Method.KVAERNO5, integration));
        }
        Method method;
        try {
            method = Method.parse(integration.method());
        } catch (IllegalArgumentException e) {
            throw new SimulationException("The " + e.getMessage() + ". Or take auto, which is the default.", e);
        }
        if (method.isStiff() && states > MAX_STIFF_STATES) {
            throw new SimulationException(equations.name() + " has " + states + " states, but " + method
                    + " takes at most " + MAX_STIFF_STATES + ". Choose an explicit method.");
        }
        return List.of(solver(method, integration));
    }

    /** With the largest error as the norm, each state keeps the tolerance, however many others are at rest. */
    private static Solver solver(Method method, Integration integration) {
        return Solver.of(method)
                .withTolerances(integration.rtol(), integration.atol())
                .withNorm(Norm.MAX);
    }

    @Override
    public int preferredBatchSize() {
        long states = plan.equations.states().size();
        long perSample = (long) plan.channels.size() * plan.grid.length
                + 4L * plan.equations.terms().size()
                + 3 * states * Math.min(states, MAX_STIFF_STATES);
        return (int) Math.max(1, Math.min(LARGEST_BATCH, DOUBLES_PER_BATCH / perSample));
    }

    @Override
    public List<Outcome> simulate(List<Sample> samples) {
        samples.forEach(this::check);
        List<Outcome> outcomes = new ArrayList<>();
        int size = preferredBatchSize();
        for (int from = 0; from < samples.size(); from += size) {
            outcomes.addAll(inTime(samples.subList(from, Math.min(samples.size(), from + size))));
        }
        return outcomes;
    }

    /** The timeout is for one sample, so the samples of a batch that passes it are each tried alone. */
    private List<Outcome> inTime(List<Sample> samples) {
        long start = System.nanoTime();
        try {
            return attempt(samples, 0, () -> (System.nanoTime() - start) * 1e-9 > timeoutSeconds);
        } catch (Batch.Overdue e) {
            return samples.size() == 1
                    ? List.of(new Outcome.TimedOut())
                    : samples.stream()
                            .map(sample -> inTime(List.of(sample)).get(0))
                            .toList();
        }
    }

    private List<Outcome> attempt(List<Sample> samples, int solver, BooleanSupplier overdue) {
        Outcome[] outcomes = new Outcome[samples.size()];
        List<Integer> again = new ArrayList<>();
        Map<Integer, Trajectory> rows = new LinkedHashMap<>();
        for (int i = 0; i < outcomes.length; i++) {
            try {
                rows.put(i, new Trajectory(plan, samples.get(i), controlTimes));
            } catch (SimulationException e) {
                outcomes[i] = new Outcome.Failed(String.valueOf(e.getMessage()));
            }
        }
        if (!rows.isEmpty()) {
            run(List.copyOf(rows.values()), solvers.get(solver), overdue);
        }
        rows.forEach((i, row) -> {
            outcomes[i] = row.outcome();
            if (row.isSolverAtFault() && solver + 1 < solvers.size()) {
                again.add(i);
            }
        });
        rows.clear();
        if (!again.isEmpty()) {
            List<Outcome> second = attempt(again.stream().map(samples::get).toList(), solver + 1, overdue);
            IntStream.range(0, again.size()).forEach(k -> outcomes[again.get(k)] = second.get(k));
        }
        return Arrays.asList(outcomes);
    }

    private void run(List<Trajectory> rows, Solver solver, BooleanSupplier overdue) {
        try (Tape tape = Backend.plain().newTape()) {
            tape.withoutGradient(() -> {
                new Journey(new Batch(plan, rows, tape, solver, overdue)).run();
                return rows;
            });
        }
    }

    private void check(Sample sample) {
        Equations equations = plan.equations;
        sample.initialStates().keySet().forEach(name -> equations.variables().get(name, Kind.STATE));
        sample.parameters().forEach((name, value) -> {
            SystemVariable parameter = equations.variables().get(name, Kind.PARAMETER);
            if (equations.structural().contains(name) && value != parameter.defaultValue()) {
                throw new SimulationException(
                        "The parameter '" + name + "' of " + equations.name()
                                + " sets a size or an index, so it cannot differ between samples. Change it in the system's file.");
            }
        });
        sample.controls().forEach((name, values) -> {
            equations.variables().get(name, Kind.CONTROL);
            if (values.length != controlTimes.length) {
                throw new SimulationException("The control '" + name + "' has " + values.length + " values for "
                        + controlTimes.length + " times.");
            }
        });
    }

    @Override
    public void close() {}
}
