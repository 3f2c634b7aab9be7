package org.bnode4j.simulation.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Recording;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.Simulator;
import org.bnode4j.simulation.internal.TimeGrid;

/** Runs systems for tests, recording everything. */
record Runs(EquationSystem system, TimeGrid grid, Integration integration) {
    static final Integration TIGHT = new Integration("auto", 1e-10, 1e-12, Double.POSITIVE_INFINITY);

    static EquationSystem read(String yaml) {
        try {
            Path folder = Files.createTempDirectory("system");
            Path file = Files.writeString(folder.resolve("system.yaml"), yaml);
            try {
                return EquationSystem.read(file);
            } finally {
                Files.delete(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Runs of(String yaml, double stop, double step) {
        return new Runs(read(yaml), TimeGrid.of(0, stop, step), TIGHT);
    }

    static Runs builtIn(String name, double stop, double step) {
        return new Runs(EquationSystem.builtIn(name).orElseThrow(), TimeGrid.of(0, stop, step), Integration.DEFAULT);
    }

    static Sample parameters(Map<String, Double> values) {
        return new Sample(Map.of(), values, Map.of());
    }

    Runs with(String method) {
        return new Runs(
                system,
                grid,
                new Integration(method, integration.rtol(), integration.atol(), Double.POSITIVE_INFINITY));
    }

    List<Outcome> outcomes(List<Sample> samples) {
        Recording all = new Recording(names(Kind.STATE), true, names(Kind.OUTPUT), names(Kind.CONTROL));
        try (Simulator simulator = system.open(new Request(all, grid, integration))) {
            return simulator.simulate(samples);
        }
    }

    Outcome.Completed completed(Sample sample) {
        Outcome outcome = outcomes(List.of(sample)).get(0);
        assertThat(outcome).isInstanceOf(Outcome.Completed.class);
        return (Outcome.Completed) outcome;
    }

    double[] values(String name, Sample sample) {
        Outcome.Completed result = completed(sample);
        int state = names(Kind.STATE).indexOf(name);
        return state >= 0
                ? result.states()[state]
                : result.outputs()[names(Kind.OUTPUT).indexOf(name)];
    }

    double[] values(String name) {
        return values(name, Sample.DEFAULTS);
    }

    void assertFollows(String name, DoubleUnaryOperator exact, double tolerance) {
        double[] values = values(name);
        for (int k = 0; k < grid.size(); k++) {
            assertThat(values[k])
                    .as("%s at %s", name, grid.time(k))
                    .isCloseTo(exact.applyAsDouble(grid.time(k)), within(tolerance));
        }
    }

    List<String> names(Kind kind) {
        return system.variables().names(kind);
    }
}
