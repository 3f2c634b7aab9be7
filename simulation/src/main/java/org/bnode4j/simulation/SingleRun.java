package org.bnode4j.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bnode4j.simulation.internal.DynamicSystem;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Recording;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.Simulator;
import org.bnode4j.simulation.internal.equations.EquationSystem;
import org.bnode4j.simulation.internal.fmu.Fmu;

/** Runs one trajectory whose controls may change between samples. */
final class SingleRun {
    private final Request request;
    private final double[] grid;

    /** The grid, and the times between its samples at which a control changes. */
    private final double[] stops;

    private final Map<String, HeldValues> signals = new HashMap<>();

    SingleRun(Request request, Map<String, HeldValues> given) {
        this.request = request;
        this.grid = request.grid().times();
        given.forEach((name, signal) -> signals.put(name, signal.snappedTo(grid)));
        double[] changes = signals.values().stream()
                .flatMapToDouble(signal -> Arrays.stream(signal.changes()))
                .filter(time -> time > grid[0] && time < grid[grid.length - 1] && Arrays.binarySearch(grid, time) < 0)
                .distinct()
                .toArray();
        this.stops = DoubleStream.concat(Arrays.stream(grid), Arrays.stream(changes))
                .sorted()
                .toArray();
    }

    /** Runs with values of states, parameters and constant controls. */
    SimulationResult run(DynamicSystem system, Map<String, Double> values) {
        Sample sample = new Sample(new HashMap<>(), new HashMap<>(), new HashMap<>());
        signals.forEach((name, signal) -> sample.controls().put(name, signal.at(stops)));
        values.forEach((name, value) -> {
            switch (system.variables().get(name).kind()) {
                case PARAMETER -> sample.parameters().put(name, value);
                case STATE, OUTPUT -> sample.initialStates().put(name, value);
                case CONTROL ->
                    sample.controls()
                            .put(name, Arrays.stream(stops).map(time -> value).toArray());
            }
        });
        Outcome outcome;
        try (Simulator simulator =
                system instanceof Fmu fmu ? fmu.open(request, stops) : ((EquationSystem) system).open(request, stops)) {
            outcome = simulator.simulate(List.of(sample)).get(0);
        }
        if (!(outcome instanceof Outcome.Completed completed)) {
            throw new SimulationFailedException("The simulation of " + system.name() + " failed. "
                    + (outcome instanceof Outcome.Failed failed ? failed.cause() : "It took too long."));
        }
        Recording recording = request.recording();
        Map<String, double[]> columns = new LinkedHashMap<>();
        add(columns, recording.states(), completed.states());
        add(columns, recording.outputs(), completed.outputs());
        add(columns, recording.controls(), completed.controls());
        return new SimulationResult(grid, columns);
    }

    /** An FMU records at every stop, so its values are thinned to the grid. */
    private void add(Map<String, double[]> columns, List<String> names, double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            columns.put(
                    names.get(i),
                    row.length == grid.length
                            ? row
                            : Arrays.stream(grid)
                                    .map(time -> row[Arrays.binarySearch(stops, time)])
                                    .toArray());
        }
    }
}
