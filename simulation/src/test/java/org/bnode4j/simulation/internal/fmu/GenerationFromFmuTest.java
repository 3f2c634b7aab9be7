package org.bnode4j.simulation.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.bnode4j.data.Dataset;
import org.bnode4j.simulation.internal.generation.Workbench;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerationFromFmuTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theStartingFileGeneratesAndPreparesAsItIs(int version) {
        Workbench bench = new Workbench(folder);
        try (Fmu fmu = Fmu.open(TestFmus.build(folder, version))) {
            bench.write("config/pModel/mine.yaml", fmu.startingModel());
        }
        bench.generate("pModel=mine", "R.n_samples=10");
        try (Dataset dataset =
                Dataset.open(bench.prepare("pModel=mine", "R.n_samples=10").get(0))) {
            assertThat(dataset.size("train")).isEqualTo(7);
        }
    }

    @Test
    void samplesThatFailCrashOrHangAreLoggedAndTheRestAreKept() {
        Python python = Python.with("h5py");
        Workbench bench = new Workbench(folder);
        TestFmus.build(folder, 2);
        bench.write("config/pModel/mine.yaml", """
                defaults: [base_pModel]
                RawData:
                  modelName: faulty
                  fmuPath: model.fmu
                  n_samples: 8
                  parameters: {fault: [0, 4, 0]}
                  parameters_include: true
                  parameters_sampling_strategy: lhs
                  Solver: {timeout: 5}
                """);
        bench.generate("pModel=mine");
        // The hypercube puts two samples into each unit of the range, and so onto each of the first four faults.
        assertThat(python.run("""
                        import sys, h5py
                        logs = h5py.File(sys.argv[1])['logs']
                        print(*[int(logs[name][:].sum()) for name in ('completed', 'sim_failed', 'timedout')])
                        """, bench.settings("pModel=mine").rawFile())).isEqualTo("2 4 2");
    }
}
