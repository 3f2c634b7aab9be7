package org.bnode4j.simulation.internal.equations;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.bnode4j.simulation.SimulationException;

/** The times at which one trajectory stops, in order: samples, changes of controls, edges of doses and switches. */
final class Itinerary {
    static final int MAX_DOSES = 1_000_000;

    /** An amount that a state gains at once. */
    record Bolus(int state, double amount) {}

    /**
     * A time, what is added there, and the inputs that hold from there on.
     *
     * @param sample the index on the grid, or -1 between samples
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Stop(double time, int sample, List<Bolus> boluses, double[] inputs) {}

    private record Event(double time, long order, Runnable action) {}

    private final double[] grid;
    private final double[] statics;
    private final double[] controlTimes;
    private final double[][] controls;
    private final double[] inputs;
    private final int[] infusions;
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
    private final List<Bolus> boluses = new ArrayList<>();
    private long scheduled;
    private int nextSample;
    private int nextControl;

    /**
     * Plans a trajectory.
     *
     * @param controls for each control its values at {@code controlTimes}, or one value that holds throughout
     * @throws SimulationException if a dose cannot be given with these parameters
     */
    Itinerary(
            Equations equations,
            double[] statics,
            double[] grid,
            double[] controlTimes,
            double[][] controls,
            double[] switches) {
        this.grid = grid;
        this.statics = statics;
        this.controlTimes = controlTimes;
        this.controls = controls;
        // A tensor needs a column even where a system has no inputs.
        this.inputs = new double[Math.max(1, equations.inputs())];
        this.infusions = new int[inputs.length];
        for (double time : switches) {
            schedule(time, () -> {});
        }
        equations.doses().forEach(this::plan);
    }

    boolean hasNext() {
        return nextSample < grid.length;
    }

    Stop next() {
        double time = grid[nextSample];
        if (nextSample > 0 && !events.isEmpty()) {
            time = Math.min(time, events.element().time);
        }
        if (nextSample > 0 && nextControl < controlTimes.length) {
            time = Math.min(time, controlTimes[nextControl]);
        }
        boluses.clear();
        while (!events.isEmpty() && events.element().time <= time) {
            events.remove().action.run();
        }
        while (nextControl < controlTimes.length && controlTimes[nextControl] <= time) {
            nextControl++;
        }
        for (int i = 0; i < controls.length; i++) {
            inputs[i] = controls[i][Math.max(0, Math.min(nextControl, controls[i].length) - 1)];
        }
        return new Stop(time, time == grid[nextSample] ? nextSample++ : -1, List.copyOf(boluses), inputs.clone());
    }

    private void plan(Dose dose) {
        dose.problem(this::value).ifPresent(problem -> {
            throw new SimulationException(dose.origin() + ": " + problem);
        });
        double every = value(dose.every());
        double first = Math.max(0, Math.floor((grid[0] - value(dose.duration()) - value(dose.at())) / every) - 1);
        double last = Math.min(value(dose.count()), (grid[grid.length - 1] - value(dose.at())) / every);
        if (last - first > MAX_DOSES || first > 1e15) {
            throw new SimulationException(
                    dose.origin() + ": A dose every " + every + " is given more than the limit of " + MAX_DOSES
                            + " times. Give it a count, or make it a rate in an equation.");
        }
        plan(dose, (long) first);
    }

    /** Schedules one repetition, which schedules the next. Times are added as decimals, as those of the grid are. */
    private void plan(Dose dose, long repetition) {
        double every = value(dose.every());
        if (repetition >= value(dose.count()) || (repetition > 0 && Double.isInfinite(every))) {
            return;
        }
        BigDecimal exact = BigDecimal.valueOf(value(dose.at()))
                .add(BigDecimal.valueOf(repetition == 0 ? 0 : every).multiply(BigDecimal.valueOf(repetition)));
        double start = snapped(exact.doubleValue());
        double end =
                snapped(exact.add(BigDecimal.valueOf(value(dose.duration()))).doubleValue());
        double amount = value(dose.amount());
        schedule(start, () -> {
            if (end > start) {
                // The rate follows from the rounded edges, so that even a very short infusion gives its whole amount.
                infuse(dose.input(), 1, amount / (end - start));
                schedule(end, () -> infuse(dose.input(), -1, -amount / (end - start)));
            } else if (start >= grid[0]) {
                boluses.add(new Bolus(dose.state(), amount));
            }
            plan(dose, repetition + 1);
        });
    }

    private void infuse(int input, int started, double rate) {
        infusions[input] += started;
        inputs[input] = infusions[input] == 0 ? 0 : inputs[input] + rate;
    }

    /** Moves a time onto a sample that it misses only by rounding. */
    private double snapped(double time) {
        int found = Arrays.binarySearch(grid, time);
        int after = found >= 0 ? found : -found - 1;
        for (int k = Math.max(0, after - 1); k <= Math.min(after, grid.length - 1); k++) {
            if (Double.isFinite(time) && Math.abs(grid[k] - time) <= 2 * Math.ulp(time)) {
                return grid[k];
            }
        }
        return time;
    }

    private void schedule(double time, Runnable action) {
        events.add(new Event(time, scheduled++, action));
    }

    private double value(Term term) {
        return statics[term.id];
    }
}
