package org.bnode4j.simulation.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bnode4j.simulation.internal.fmu.TestFmus.build;
import static org.bnode4j.simulation.internal.fmu.TestFmus.cause;
import static org.bnode4j.simulation.internal.fmu.TestFmus.completed;
import static org.bnode4j.simulation.internal.fmu.TestFmus.description;
import static org.bnode4j.simulation.internal.fmu.TestFmus.request;
import static org.bnode4j.simulation.internal.fmu.TestFmus.simulate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Recording;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.TimeGrid;
import org.bnode4j.simulation.internal.fmu.TestFmus.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Co-simulation and model exchange against closed forms, on FMUs that enforce the calling sequence. */
class InterfacesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, auto, 1e-14", "3, auto, 1e-14", "2, dopri5, 1e-8", "3, kvaerno5, 1e-8"})
    void setsControlsThenRecordsThenAdvances(int version, String method, double tolerance) {
        double[] u = {1, -2, -2, 0.5, 3};
        double[] on = {0, 0, 1, 1, 0};
        Request request = new Request(
                new Recording(List.of("x"), true, List.of("y", "ticks", "level", "letter"), List.of("u", "on")),
                TimeGrid.of(0, 1, 0.25),
                new Integration(method, 1e-9, 1e-11, 60));
        Sample sample =
                new Sample(Map.of("x", 2.0), Map.of("k", 3.0, "gain", 3.8, "period", 0.2), Map.of("u", u, "on", on));

        Outcome.Completed result = completed(simulate(build(folder, version), request, sample));

        double x = 2;
        for (int k = 0; k < u.length; k++) {
            assertThat(result.states()[0][k]).isCloseTo(x, within(tolerance));
            assertThat(result.derivatives()[0][k]).isCloseTo(u[k] - 3 * x, within(3 * tolerance));
            assertThat(result.outputs()[0][k]).isCloseTo(4 * x + u[k] + 100 * on[k], within(4 * tolerance));
            x = u[k] / 3 + (x - u[k] / 3) * Math.exp(-3 * 0.25);
        }
        assertThat(result.initialStates()).containsExactly(2);
        assertThat(result.outputs()[1]).containsExactly(0, 1, 2, 3, 5);
        assertThat(result.outputs()[2]).containsExactly(result.states()[0]);
        assertThat(result.outputs()[3]).containsOnly('a');
        assertThat(result.controls()).isDeepEqualTo(new double[][] {u, on});
    }

    @ParameterizedTest
    @CsvSource({"2, tsit5", "3, kvaerno5", "3, rk4"})
    void locatesTheBouncesOfABall(int version, String method) {
        Sample sample = new Sample(Map.of(), Map.of("g", 18.0), Map.of());

        double[][] ball = completed(simulate(build(folder, version), request(method, 0.15, "h", "v"), sample))
                .outputs();

        // It lands at t = 1/3 with a speed of 6, then at 2/3, 5/6 and 11/12.
        double[] launches = {-1.0 / 3, 1.0 / 3, 2.0 / 3, 5.0 / 6};
        for (int k = 0; k < ball[0].length; k++) {
            double time = 0.15 * k;
            int flight = (int) Arrays.stream(launches).filter(at -> at < time).count() - 1;
            double speed = 6.0 / (1 << flight);
            double since = time - launches[flight];
            assertThat(ball[0][k]).isCloseTo(speed * since - 9 * since * since, within(1e-8));
            assertThat(ball[1][k]).isCloseTo(speed - 18 * since, within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void handlesEventsThatTheSamplesDoNotShow(int version) {
        String onlyModelExchange = description(version).replaceAll("<CoSimulation.*", "");
        List<Outcome> outcomes = simulate(
                build(folder, version, onlyModelExchange),
                request("auto", 1, "passes", "latch", "x"),
                List.of(
                        new Sample(Map.of(), Map.of("k", 0.0), Map.of()),
                        new Sample(Map.of(), Map.of("k", 20.0), Map.of()),
                        new Sample(Map.of(), Map.of("k", 1e9), Map.of("u", new double[] {2e9, 2e9})),
                        new Sample(Map.of("x", 1e-12), Map.of("k", 8.0, "nominal", 1e-12), Map.of())));

        assertThat(completed(outcomes.get(0)).outputs()[0]).as("there and back").containsExactly(0, 2);
        assertThat(completed(outcomes.get(1)).outputs()[1][1]).as("step event").isBetween(Math.log(2) / 20, 0.099);
        assertThat(completed(outcomes.get(2)).outputs()[2][1]).as("stiff").isCloseTo(2, within(1e-8));
        assertThat(completed(outcomes.get(3)).outputs()[2][1])
                .as("a state as small as its nominal value")
                .isCloseTo(1e-12 * Math.exp(-8), withinPercentage(1e-4));
    }

    @Test
    void fmuWithOneStepLengthGetsTheSameBitsEachTime() {
        String xml = description(2).replace("\"plain\"", "\"fixed\"").replace("StepSize=\"true", "StepSize=\"false");
        Path file = build(folder, 2, xml);

        Outcome outcome = simulate(file, request("auto", 0.1, "x"), Sample.DEFAULTS);

        assertThat(completed(outcome).outputs()[0][10]).isCloseTo(Math.exp(-1), within(1e-14));
        try (Fmu fmu = Fmu.open(file)) {
            assertThatThrownBy(() -> fmu.open(request("auto", 1, "x"), new double[] {0, 0.3, 1}))
                    .hasMessageContaining("steps of one length only");
        }
    }

    @Test
    void timeEventThatRoundingDelaysComesBeforeItsSample() {
        Sample sample = new Sample(Map.of(), Map.of("period", 0.1), Map.of());

        Outcome outcome = simulate(build(folder, 2), request("dopri5", 0.1, "ticks"), sample);

        assertThat(completed(outcome).outputs()[0]).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    }

    @Test
    void solverBacksOffFromDiscardedStatesAndNamesWhatItCannotSolve() {
        Request request = new Request(
                request("", 1, "x").recording(), TimeGrid.of(0, 1, 0.5), new Integration("bosh3", 1e-3, 1e-3, 60));
        List<Outcome> outcomes = simulate(
                build(folder, 3),
                request,
                List.of(
                        new Sample(Map.of(), Map.of("k", 0.0, "fault", Fault.PICKY.code()), Map.of("u", new double[] {
                            -3, -3, -3
                        })),
                        new Sample(Map.of(), Map.of("k", 30.0, "fault", Fault.PICKY.code()), Map.of()),
                        new Sample(Map.of(), Map.of("g", 18.0, "fault", Fault.CHATTER.code()), Map.of())));

        assertThat(cause(outcomes.get(0))).contains("the solver gave up", "not finite at t = 0.333");
        assertThat(completed(outcomes.get(1)).outputs()[0][2]).isBetween(0.0, 1e-3);
        assertThat(cause(outcomes.get(2))).contains("chatters", "t = 0.333");
    }

    @Test
    void setsAndReadsElementsOfArraysAndEachWidthOfNumber() {
        Sample sample = new Sample(
                Map.of(),
                Map.of("A[2,1]", 30.0),
                Map.of(
                        "float32", new double[] {0.1, -2},
                        "int8", new double[] {-128, 127},
                        "uint16", new double[] {65535, 1},
                        "uint64", new double[] {0x1.8p63, 7}));
        Request request = request("auto", 1, "A[2,2]", "k", "A[2,1]", "A[1,2]", "float32", "int8", "uint16", "uint64");

        assertThat(completed(simulate(build(folder, 3), request, sample)).outputs())
                .isDeepEqualTo(new double[][] {
                    {4, 4}, {1, 1}, {30, 30}, {2, 2}, {0.1f, -2}, {-128, 127}, {65535, 1}, {0x1.8p63, 7}
                });
    }

    @ParameterizedTest
    @CsvSource({"2, auto, DoStep", "3, auto, DoStep", "2, dopri5, CompletedIntegratorStep"})
    void failureHasTheCallTheTimeAndTheLog(int version, String method, String function) {
        List<Outcome> outcomes = simulate(
                build(folder, version),
                request(method, 0.25, "x"),
                List.of(Fault.FAIL.sample(), Fault.STOP.sample(), Sample.DEFAULTS));

        assertThat(cause(outcomes.get(0)))
                .contains("fmi" + version + function + " returned Error at t = 0.")
                .endsWith("\n  Error: valve -7 is at 12.5% after 3 tries");
        assertThat(cause(outcomes.get(1))).contains("asked to end the simulation at t = 0.5, before the stop time 1.0");
        assertThat(completed(outcomes.get(2)).outputs()[0][4]).isCloseTo(Math.exp(-1), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void refusedInstantiationHasItsReason(int version) {
        Path file = build(folder, version, description(version).replace("\"plain\"", "\"refuse\""));

        assertThat(cause(simulate(file, request("auto", 1, "x"), Sample.DEFAULTS)))
                .contains("could not be instantiated", "Error: no licence");
    }
}
