package org.bnode4j.simulation.internal.generation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bnode4j.data.Role;
import org.bnode4j.data.Trajectory;
import org.bnode4j.settings.internal.SettingsException;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GenerationTest {
    private static final String LAG = """
            name: lag
            controls:
              u: {default: 0, bounds: [0, 1]}
            states:
              x: {default: 1, bounds: [-1, 1], unit: m}
            equations:
              der(x): u - x
            outputs:
              y: 2 * u
            """;

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void writeModel() {
        bench = new Workbench(folder);
        bench.write("lag.yaml", LAG);
        bench.write("config/pModel/lag.yaml", """
                defaults: [base_pModel]
                RawData: {modelName: lag, systemPath: lag.yaml, n_samples: 40, initial_states_include: true, controls_include: true}
                """);
    }

    private void stopBeforeTheRawFile() {
        bench.stopAt = "Writing the raw file";
        assertThatThrownBy(() -> bench.generate("pModel=lag")).isInstanceOf(JobEnded.class);
        bench.stopAt = "no task";
    }

    @Test
    void heatFlowMatchesItsExactSolution() {
        Python python = Python.with("h5py", "scipy");
        bench.generate("pModel=heat_flow", "R.n_samples=10");
        Path dataset = bench.prepare("pModel=heat_flow", "R.n_samples=10").get(0);
        assertThat(dataset).endsWith(Path.of("heat_flow_v1_c-RROCS__n-10", "heat_flow_v1_c-RROCS__n-10_dataset.hdf5"));
        String worst = python.run("""
                import sys, h5py, numpy as np
                from scipy.signal import cont2discrete, dlsim
                raw, data = h5py.File(sys.argv[1]), h5py.File(sys.argv[2])
                assert raw['logs/completed'].dtype == bool and raw['logs/completed'][:].all()
                assert not raw['logs/sim_failed'][:].any() and not raw['logs/timedout'][:].any()
                assert raw['logs/processing_time'].shape == (10,) and raw['initial_states'].shape == (10, 16)
                assert {'config', 'creation_date'} <= set(raw.attrs)
                assert np.allclose(data['time'], np.linspace(0.2, 1.2, 501), rtol=0, atol=1e-12)
                assert [len(data[s]['states']) for s in ('train', 'validation', 'test')] == [7, 1, 2]
                # Conductances: 16 W/K between neighbours, and twice that to each end.
                A = 16 * (np.eye(16, k=1) + np.eye(16, k=-1) - np.diag([3] + 14 * [2] + [3])) / (1.8 / 16)
                B = 32 * np.eye(16)[:, [0, -1]] / (1.8 / 16)
                held = cont2discrete((A, B, np.eye(16), 0 * B), 0.002, 'zoh')
                exact = np.stack([dlsim(held, u.T, x0=np.full(16, 293.15))[2].T for u in raw['controls']])
                joined = {role: np.concatenate([data[s][role] for s in ('train', 'validation', 'test')])
                          for role in ('states', 'states_der', 'controls', 'outputs')}
                slopes = (A @ exact + B @ raw['controls'][:])[..., 100:]
                assert np.array_equal(joined['controls'], raw['controls'][..., 100:]) and np.ptp(joined['controls']) > 100
                assert joined['outputs'].shape == (10, 48, 501) and joined['states'].dtype == 'f4'
                assert abs(joined['states_der'] - slopes).max() < 1e-3 * abs(A).sum(1).max()
                assert np.allclose(joined['outputs'][:, ::3], 1.8 / 16 * joined['states_der'], atol=1e-3)
                print(max(abs(raw['states'][:] - exact).max(), abs(joined['states'] - exact[..., 100:]).max()))
                """, bench.settings("pModel=heat_flow").rawFile(), dataset);
        assertThat(Double.parseDouble(worst)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"koopman", "robertson", "two_compartment"})
    void presetsGiveTheSameBitsWithAnyNumberOfWorkers(String preset) {
        String[] one = {"pModel=" + preset, "R.n_samples=12", "multiprocessing_processes=1"};
        assertThat(bench.generate(one).completed()).isEqualTo(12);
        List<Trajectory> alone = Workbench.read(bench.settings(one));
        bench.generate(one[0], one[1], "multiprocessing_processes=5", "overwrite=true");
        assertThat(Workbench.read(bench.settings(one))).isEqualTo(alone).doesNotHaveDuplicates();
        assertThat(bench.prepare(one)).hasSize(1);
        assertThat(bench.notices).isEmpty();
    }

    @Test
    void aTornOrDamagedJournalCostsOnlyThoseSamples() throws IOException {
        DataSettings settings = bench.settings("pModel=lag");
        bench.generate("pModel=lag");
        List<Trajectory> whole = Workbench.read(settings);
        Files.delete(settings.rawFile());
        stopBeforeTheRawFile();
        assertThat(settings.rawFile()).doesNotExist();
        assertThatThrownBy(() -> bench.prepare("pModel=lag")).hasMessageContaining("has not finished");
        try (RandomAccessFile journal = new RandomAccessFile(settings.journal().toFile(), "rw")) {
            journal.setLength(journal.length() - 5);
            journal.seek(8192 + 100);
            journal.writeLong(-1);
        }
        Files.createFile(settings.rawFolder().resolve(".bnode-half-written.tmp"));
        assertThat(bench.generate("pModel=lag", "R.Solver.timeout=99").completed())
                .isEqualTo(40);
        assertThat(bench.notices).containsExactly("Continuing with the 38 of 40 samples that completed.");
        assertThat(Workbench.read(settings)).isEqualTo(whole);
        try (Stream<Path> files = Files.list(settings.rawFolder())) {
            assertThat(files).containsExactlyInAnyOrder(settings.rawFile(), settings.rawConfig());
        }
    }

    @Test
    void changesSinceAnInterruptionAreNamed() {
        stopBeforeTheRawFile();
        assertThatThrownBy(() -> bench.generate("pModel=lag", "seed=1", "R.Solver.timestep=0.5"))
                .hasMessageContaining("changed: seed, timestep.");
        bench.write("lag.yaml", LAG.replace("u - x", "u - 2 * x"));
        assertThatThrownBy(() -> bench.generate("pModel=lag")).hasMessageContaining("changed: the system.");
        bench.generate("pModel=lag", "overwrite=true");
        assertThat(bench.notices).isEmpty();
    }

    @Test
    void aRawFileIsReplacedOnlyWithConsent() {
        DataSettings settings = bench.settings("pModel=lag");
        bench.generate("pModel=lag");
        assertThatThrownBy(() -> bench.generate("pModel=lag", "R.n_samples=3")).hasMessageContaining("overwrite=true");
        assertThat(Workbench.read(settings)).hasSize(40);
        assertThat(settings.journal()).doesNotExist();
        bench.saysYes = true;
        bench.generate("pModel=lag", "R.n_samples=3");
        assertThat(Workbench.read(settings)).hasSize(3);
        bench.prepare("pModel=lag", "R.outputs=[y]", "seed=7");
        assertThat(bench.notices)
                .singleElement()
                .asString()
                .contains("other settings (seed, outputs.0, n_samples, outputs)");
    }

    @Test
    void failedSamplesAreLoggedAndDropped() {
        bench.write("lag.yaml", LAG.replace("u - x", "0").replace("2 * u", "sqrt(x)"));
        Tally tally = bench.generate("pModel=lag");
        assertThat(tally.failed()).isBetween(8, 32).isEqualTo(40 - tally.completed());
        assertThat(bench.prepare("pModel=lag").get(0).toString()).contains("__n-" + tally.completed() + "_");
        Python.with("h5py").run("""
                import sys, h5py, numpy as np
                raw = h5py.File(sys.argv[1])
                assert np.array_equal(raw['logs/sim_failed'], raw['initial_states'][:, 0] < 0)
                """, bench.settings("pModel=lag").rawFile());
    }

    @Test
    void ifEverySampleFailsTheFirstCauseIsShown() {
        bench.write("lag.yaml", LAG.replace("2 * u", "sqrt(-1 - u)"));
        assertThatThrownBy(() -> bench.generate("pModel=lag"))
                .isInstanceOf(JobEnded.class)
                .hasMessageContainingAll("40 failed", "Sample 0 failed: ", "y");
        assertThat(bench.settings("pModel=lag").rawFolder()).isEmptyDirectory();
    }

    @Test
    void controlsCanComeFromTheModel() {
        String[] overrides = {
            "pModel=lag", "R.controls_only_for_sampling_extract_actual_from_model=true", "R.controls_from_model=[y]"
        };
        bench.generate(overrides);
        assertThat(bench.settings(overrides).name()).isEqualTo("lag_v1_s-R_c-R_c-Mo");
        assertThat(Workbench.read(bench.settings(overrides)))
                .allSatisfy(sample -> assertThat(sample.values(Role.CONTROLS)).isEqualTo(sample.values(Role.OUTPUTS)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "+R.states={xx: null}| nearest known name is 'x'",
                "+R.states={x: [2, 1]}| RawData.states.x is [2.0, 1.0], but low",
                "R.outputs=[y, y]| lists 'y' twice",
                "R.controls_sampling_strategy=RROCS| controls_frequency_min_in_timesteps must be 1 or more",
                "R.controls_sampling_strategy=spline| none of R, RO, ROCS",
                "R.initial_states_sampling_strategy=log| log needs ranges without 0",
                "R.Solver.timestep=2| at least one timestep",
                "R.versionName=../x| names of files",
                "R.fmuPath=a.fmu| set only one",
                "R.parameters_include=true| list those to sample",
                "pModel=base_pModel| none is chosen"
            })
    void wrongSettingsAreRefusedBeforeAnyFile(String override, String message) {
        assertThatThrownBy(() -> bench.generate(
                        override.startsWith("pModel")
                                ? new String[] {override}
                                : new String[] {"pModel=lag", override}))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message);
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void aKilledProcessContinuesAndKeepsOthersOutWhileItLives() throws IOException {
        DataSettings settings = bench.settings(Stalling.SETTINGS);
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Stalling.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(process.inputReader().readLine()).isEqualTo("stalled");
            assertThatThrownBy(() -> bench.generate(Stalling.SETTINGS)).hasMessageContaining("Another generation");
        } finally {
            process.destroyForcibly().onExit().join();
        }
        bench.generate(Stalling.SETTINGS);
        assertThat(bench.notices).singleElement().asString().matches("Continuing with the 1[3-6] of 40 .*");
        List<Trajectory> continued = Workbench.read(settings);
        bench.generate("pModel=lag", "overwrite=true");
        assertThat(continued).isEqualTo(Workbench.read(settings));
    }
}
