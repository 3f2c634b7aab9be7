package org.bnode4j.simulation.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.bnode4j.simulation.Simulation;
import org.bnode4j.simulation.SimulationResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationOfFmuTest {
    @Test
    void aControlChangesBetweenSamplesAndLocalVariablesStayOut(@TempDir Path folder) {
        SimulationResult result = Simulation.of(TestFmus.build(folder, 2))
                .with("x", 0)
                .with("k", 1)
                .withControl("u", new double[] {0, 0.3}, new double[] {0, 1})
                .run(0, 1, 0.5);
        assertThat(result.get("x"))
                .containsExactly(new double[] {0, 1 - Math.exp(-0.2), 1 - Math.exp(-0.7)}, within(1e-12));
        assertThat(result.get("u")).containsExactly(0, 1, 1);
        assertThat(result.names()).contains("y").doesNotContain("der(x)");
    }
}
