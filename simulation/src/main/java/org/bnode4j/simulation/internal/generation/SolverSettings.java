package org.bnode4j.simulation.internal.generation;

import static org.bnode4j.simulation.internal.generation.RawSettings.require;

import java.util.Objects;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.TimeGrid;
import org.jspecify.annotations.Nullable;

/** The keys under {@code RawData.Solver}. */
record SolverSettings(
        double simulationStartTime,
        double simulationEndTime,
        double timestep,
        double tolerance,
        String method,
        @Nullable Double timeout) {
    SolverSettings {
        require(timestep > 0, "timestep must be above 0, but is " + timestep);
        require(tolerance > 0 && tolerance < 1, "tolerance must be above 0 and below 1, but is " + tolerance);
        require(timeout == null || timeout > 0, "timeout must be above 0 seconds or null, but is " + timeout);
        try {
            require(
                    simulationEndTime > simulationStartTime
                            && TimeGrid.of(simulationStartTime, simulationEndTime, timestep)
                                            .size()
                                    > 1,
                    "simulationEndTime must be at least one timestep after simulationStartTime");
        } catch (SimulationException e) {
            throw new IllegalArgumentException(String.valueOf(e.getMessage()).replaceAll("\\.$", ""), e);
        }
    }

    TimeGrid grid() {
        return TimeGrid.of(simulationStartTime, simulationEndTime, timestep);
    }

    Integration integration() {
        return new Integration(
                method, tolerance, tolerance / 100, Objects.requireNonNullElse(timeout, Double.POSITIVE_INFINITY));
    }
}
