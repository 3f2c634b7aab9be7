package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.nn.Backend;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.bnode4j.runtime.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rk4 that takes the place of an adaptive or implicit solver. */
class StandInTest {
    @TempDir
    Path folder;

    private JsonNode solver() throws IOException {
        return Models.JSON.readTree(folder.resolve("model.json").toFile()).get("solver");
    }

    private static double error(TrainedModel trained, Windows probes, Solver solver) {
        try (Engine engine = new Engine(trained.model(), Backend.plain(), 1)) {
            Map<Signal, double[]> exact = engine.predict(probes, Models.RK4.withStepSize(Models.SPACING / 256));
            double largest = 0;
            for (Map.Entry<Signal, double[]> result :
                    engine.predict(probes, solver).entrySet()) {
                double[] inverse = trained.model().scaling().of(result.getKey()).inverse();
                for (int i = 0; i < result.getValue().length; i++) {
                    double gap = Math.abs(result.getValue()[i] - exact.get(result.getKey())[i]);
                    largest = Math.max(largest, gap * inverse[i / probes.length() % inverse.length]);
                }
            }
            return largest;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOPRI5", "KVAERNO5"})
    void takesTheFewestSubstepsThatMeetTheBoundOnGivenProbes(Method method) throws IOException {
        TrainedModel trained =
                Models.trained(Models.stable(60), Solver.of(method).withHeldInputs(false));
        Draws drawn = new Draws(trained, 2, Draws.grid(6, Models.SPACING), 1);
        Agreement.assertChecked(Exporter.export(trained, folder, false, drawn));
        int substeps = solver().get("substeps").intValue();
        assertThat(substeps).isBetween(3, 63);
        assertThat(error(trained, drawn, Models.RK4.withStepSize(Models.SPACING / (substeps - 1))))
                .isGreaterThan(1e-3);
        Manifest.Solver chosen = Manifest.read(folder).solver();
        assertThat(chosen.method()).isEqualTo("rk4");
        assertThat(chosen.trainedWith()).isEqualTo(method.toString());
        assertThat(chosen.heldInputs()).isTrue();
        assertThat(error(
                        trained,
                        drawn,
                        Models.RK4.withStepSize(chosen.stepSize().orElseThrow())))
                .isLessThan(1e-3)
                .isCloseTo(chosen.probeError().orElseThrow(), within(1e-5));
    }

    @Test
    void needsNeitherProbesNorASpacing() throws IOException {
        TrainedModel trained = Models.bare(Models.trained(Models.stable(900), Solver.of(Method.TSIT5)));
        Agreement.assertChecked(Exporter.export(trained, folder, false));
        assertThat(solver().get("probes").asText()).isEqualTo("drawn");
        // Times far longer than the model's own are cut into as many steps as they need.
        assertThat(Agreement.ofRollout(trained, folder, new Draws(trained, 2, Draws.grid(4, 1), 1)))
                .isLessThan(1e-3);
    }

    @Test
    void aModelTooStiffFor64SubstepsIsExportedWithAWarning() throws IOException {
        ExportResult result =
                Exporter.export(Models.trained(Models.stable(1e4), Solver.of(Method.TRBDF2)), folder, false);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("rk4 in place of trbdf2", "64 substeps", "diverges");
        assertThat(result.differences().values()).allMatch(difference -> difference < Agreement.BOUND);
        assertThat(solver().get("probe_error").isNull()).isTrue();
    }

    @Test
    void aCoarseSolverOfTheRunsOwnIsPointedOut() {
        TrainedModel rod = HeatFlow.trained();
        TrainedModel trained =
                new TrainedModel(rod.model(), rod.card(), Solver.of(Method.IMPLICIT_EULER), Map.of(), "");
        assertThat(Exporter.export(trained, folder, false).warnings())
                .singleElement()
                .asString()
                .startsWith("The run's own solver, implicit_euler, is ");
    }
}
