package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.equations.Itinerary.Stop;
import org.jspecify.annotations.Nullable;

/** One attempt at one sample: where it stands, and what it has recorded. */
final class Trajectory {
    /** The solver keeps the states of a whole leg, so this bounds its memory. */
    private static final int LONGEST_LEG = 256;

    final double[] statics;
    final double[] switches;
    final double[] state;

    /** The recorded values, as {@code [channel][sample]}. */
    final double[][] values;

    private final Plan plan;
    private final double[] initial;
    private final Itinerary itinerary;
    private Stop stop;
    private boolean ended;
    private @Nullable String failure;
    private boolean solverAtFault;

    /**
     * Sets a sample up, whose controls hold from each of {@code controlTimes} to the next.
     *
     * @throws SimulationException if a dose cannot be given with its parameters
     */
    Trajectory(Plan plan, Sample sample, double[] controlTimes) {
        Equations equations = plan.equations;
        this.plan = plan;
        statics = equations.statics(sample.parameters());
        switches = plan.switches.times(statics);
        initial = equations.states().stream()
                .mapToDouble(name -> sample.initialStates().getOrDefault(name, statics[equations.defaultOf(name).id]))
                .toArray();
        double[][] controls = equations.controls().stream()
                .map(name -> sample.controls().getOrDefault(name, new double[] {statics[equations.defaultOf(name).id]}))
                .toArray(double[][]::new);
        itinerary = new Itinerary(equations, statics, plan.grid, controlTimes, controls, switches);
        state = initial.clone();
        values = new double[plan.channels.size()][plan.grid.length];
        stop = itinerary.next();
    }

    boolean isRunning() {
        return !ended && failure == null;
    }

    /**
     * Gives the boluses that are due, and returns the stops from here up to the next bolus at most. Each leg starts where
     * the last one ended, and the final one is the last sample alone, as is any leg of a trajectory that no longer runs.
     */
    List<Stop> nextLeg() {
        List<Stop> leg = new ArrayList<>(List.of(stop));
        if (isRunning()) {
            stop.boluses().forEach(bolus -> state[bolus.state()] += bolus.amount());
            while (itinerary.hasNext()
                    && leg.size() <= LONGEST_LEG
                    && (leg.size() == 1 || stop.boluses().isEmpty())) {
                stop = itinerary.next();
                leg.add(stop);
            }
        }
        return leg;
    }

    void end() {
        ended = true;
    }

    /**
     * Ends the trajectory, unless it has failed before.
     *
     * @param solverAtFault whether another method might get further
     */
    void fail(String cause, boolean solverAtFault) {
        if (isRunning()) {
            this.failure = cause;
            this.solverAtFault = solverAtFault;
        }
    }

    boolean isSolverAtFault() {
        return solverAtFault;
    }

    Outcome outcome() {
        return failure == null ? plan.completed(initial, values) : new Outcome.Failed(failure);
    }
}
