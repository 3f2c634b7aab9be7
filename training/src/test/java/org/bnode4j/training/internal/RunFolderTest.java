package org.bnode4j.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bnode4j.training.internal.Runs.plan;
import static org.bnode4j.training.internal.Runs.train;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bnode4j.data.DatasetException;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.testing.Python;
import org.bnode4j.training.internal.loop.Epoch;
import org.bnode4j.training.internal.loop.TrainingListener;
import org.bnode4j.training.internal.plan.Phase;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.bnode4j.training.internal.run.RunFolder;
import org.bnode4j.training.internal.run.StoredRun;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void writeData() {
        data = Runs.lag(folder);
    }

    private TrainingPlan twoPhases() {
        return plan(
                "bnode",
                data,
                "training.main_training=[{seq_len_train: 5, activate_deterministic_mode_after_this_phase: true},"
                        + " {seq_len_train: 9, seq_len_increase_in_batches: 4, lr_schedule: cosine}]",
                "training.solver_override=rk4",
                "training.max_epochs_override=3",
                "training.batches_per_epoch_override=3",
                "training.threshold_count_populated_dimensions_override=0");
    }

    private void resume(Path run) {
        TrainingJob.resume(run, folder, Map.of("threads", "1")).run(new Runs.Heard(), () -> false);
    }

    private void assertSameResult(Path run, Path undisturbed) throws IOException {
        for (String file : List.of("model_phase_1.safetensors", "model_phase_2.safetensors", "metrics.json")) {
            assertThat(run.resolve(file)).hasSameBinaryContentAs(undisturbed.resolve(file));
        }
        assertThat(withoutSeconds(run)).isEqualTo(withoutSeconds(undisturbed));
    }

    private static String withoutSeconds(Path run) throws IOException {
        return Files.readString(run.resolve("history.csv")).replaceAll(",[^,\n]*\n", "\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 9, 14, 24})
    void aStoppedRunKeepsAModelAndResumesToTheSameBits(int batches) throws IOException {
        train(twoPhases(), folder.resolve("whole"));
        Path run = folder.resolve("cut");
        Runs.Heard heard = new Runs.Heard();
        assertThatThrownBy(() -> TrainingJob.start(twoPhases(), folder, run, false)
                        .run(heard, () -> heard.lengths.size() == batches))
                .isInstanceOf(TrainingEnded.class);
        assertThat(StoredRun.open(run, null).load(null).card().states()).hasSize(1);
        resume(run);
        assertSameResult(run, folder.resolve("whole"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6})
    void aRunWhoseDiskFilledInMidLineResumesToTheSameBits(int epoch) throws IOException {
        train(twoPhases(), folder.resolve("whole"));
        Path run = folder.resolve("cut");
        TrainingListener full = new TrainingListener() {
            @Override
            public void epochEnded(Epoch ended) {
                if (ended.number() == epoch) {
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }
            }
        };
        assertThatThrownBy(
                        () -> TrainingJob.start(twoPhases(), folder, run, false).run(full, () -> false))
                .isInstanceOf(UncheckedIOException.class);
        Files.writeString(run.resolve("history.csv"), "7,2,", StandardOpenOption.APPEND);
        resume(run);
        assertSameResult(run, folder.resolve("whole"));
    }

    @Test
    void aResumeRefusesOtherDataOtherSettingsAndADamagedPoint() throws IOException {
        Path run = folder.resolve("cut");
        assertThatThrownBy(
                        () -> TrainingJob.start(twoPhases(), folder, run, false).run(new Runs.Heard(), () -> true))
                .isInstanceOf(TrainingEnded.class);
        assertThatThrownBy(() -> TrainingJob.resume(run, folder, Map.of("seed", "1")))
                .hasMessageContaining("seed cannot be changed");
        Files.write(run.resolve("resume.safetensors"), new byte[3]);
        assertThatThrownBy(() -> resume(run)).hasMessageContainingAll("resume.safetensors", "cut off");
        Runs.lag(data, 2, 1, "train");
        assertThatThrownBy(() -> resume(run)).hasMessageContainingAll("lag.hdf5", "has changed");
    }

    @Test
    void aSecondTrainingInTheSameFolderIsRefusedEvenWithForce() {
        Path run = folder.resolve("run");
        List<String> refusals = new ArrayList<>();
        TrainingListener intruder = new TrainingListener() {
            @Override
            public void phaseStarted(Phase phase, long done, long planned) {
                try {
                    TrainingJob.start(plan("node", data), folder, run, true).run(new Runs.Heard(), () -> false);
                } catch (RunException e) {
                    refusals.add(e.getMessage());
                }
            }
        };
        TrainingJob.start(plan("node", data), folder, run, false).run(intruder, () -> false);
        assertThat(refusals).singleElement().asString().contains("Another training");
    }

    @Test
    void onlyForceReplacesARunAndNeverTheUsersFilesOrItsOwnDataset() throws IOException {
        Path run = folder.resolve("run");
        train(twoPhases(), run);
        Files.writeString(run.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> train(plan("node", data), run))
                .hasMessageContainingAll("already holds a run", "--force");
        assertThatThrownBy(() -> TrainingJob.start(plan("node", run.resolve("dataset.hdf5")), folder, run, true)
                        .run(new Runs.Heard(), () -> false))
                .hasMessageContaining("its own dataset");
        assertThatThrownBy(() -> TrainingJob.start(plan("node", folder.resolve("absent.hdf5")), folder, run, true)
                        .run(new Runs.Heard(), () -> false))
                .isInstanceOf(DatasetException.class);
        assertThat(new RunFolder(run).checkpoints()).containsOnlyKeys(1, 2);
        TrainingJob.start(plan("node", data), folder, run, true).run(new Runs.Heard(), () -> false);
        assertThat(new RunFolder(run).checkpoints()).containsOnlyKeys(1);
        assertThat(run.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void theLatestPhaseIsTheHighestNumberAndAMovedRunOpens() throws IOException {
        train(plan("node", data), folder.resolve("run"));
        Path moved = Files.move(folder.resolve("run"), folder.resolve("moved"));
        Files.delete(data);
        Files.move(moved.resolve("model_phase_1.safetensors"), moved.resolve("model_phase_10.safetensors"));
        Files.writeString(moved.resolve("model_phase_9.safetensors"), "older");
        ModelCard card = StoredRun.open(moved, null).load(null).card();
        assertThat(card.sampleSpacing()).isEqualTo(0.25);
        assertThat(card.outputs().get(1))
                .isEqualTo(new ModelCard.Variable("pressure", "Pa", 101325.0, (double) Math.nextUp(101325f)));
        Files.writeString(moved.resolve("run.json"), "{\"format_version\": 2}");
        assertThatThrownBy(() -> StoredRun.open(moved, null)).hasMessageContaining("format version 2");
    }

    @Test
    void pythonReadsTheRunAndRecomputesItsError() {
        Path run = folder.resolve("run");
        Runs.Heard heard = train(plan("bnode", data, "training.test_save_internal_variables_for=test"), run);
        String printed = Python.with("h5py", "yaml").run("""
                import csv, json, struct, sys, h5py, numpy as np, yaml
                run = sys.argv[1]
                data = h5py.File(run + '/dataset.hdf5')
                train, test = data['train/states'][()].astype('f8'), data['test']
                raw = open(run + '/model_phase_1.safetensors', 'rb').read()
                size, = struct.unpack('<Q', raw[:8])
                start, end = json.loads(raw[8:8 + size])['state_encoder.normalization.std']['data_offsets']
                assert np.allclose(np.frombuffer(raw[8 + size:][start:end], '<f8'), train.std(), rtol=1e-12)
                assert test['lat_states_mu'].shape == test['kl_lat_states_per_dim'].shape == (9, 3, 20)
                assert test['lat_parameters_logvar'].shape == (9, 3) and 'lat_states_mu' not in data['train']
                assert np.isclose(test['kl_lat_controls_per_dim'][()].mean((0, 2)).sum(), test['kl_lat_controls'][()])
                assert np.allclose(test['outputs_hat'][:, 1], 101325, rtol=1e-7)
                assert json.load(open(run + '/metrics.json'))['test']['rmse_states'] == test['rmse_states'][()]
                assert [row['epoch'] for row in csv.DictReader(open(run + '/history.csv'))] == list('123456')
                assert yaml.safe_load(open(run + '/.hydra/config_validated.yaml'))['seed'] == 42
                print(np.sqrt(np.mean((test['states_hat'][()] - test['states'][()]) ** 2)) / train.std())
                """, run);
        assertThat(heard.test("rmse_states")).isCloseTo(Double.parseDouble(printed), withinPercentage(1e-3));
    }
}
