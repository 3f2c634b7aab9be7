package org.bnode4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bnode4j.cli.Outcome.QUICK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bnode4j.testing.Outside;
import org.bnode4j.training.internal.Runs;
import org.bnode4j.training.internal.tracking.StandInServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportSourcesTest {
    @TempDir
    Path folder;

    @Test
    void aRunFromMlflowExportsAsItsFolderDoes() throws IOException {
        Runs.lag(folder);
        try (StandInServer server = new StandInServer()) {
            String uri = "mlflow_tracking_uri=" + server.address();
            String id = "mlflow_run_id=" + StandInServer.RUN;
            Outcome.of(folder, "train", "dataset_path=lag.hdf5", QUICK, uri, "-o", "run")
                    .succeeded();
            Outcome.of(folder, "export", id, uri, "output_dir=fetched").succeeded();
            Outcome.of(folder, "export", id, "-o", "other").wasRefused("mlflow_tracking_uri");
            Outcome.of(folder, "export", "run", id, uri, "-o", "other").wasRefused("not both");
            Outcome.of(folder, "export", "mlflow_run_id=0", uri, "-o", "other").wasRefused("has no run 0");
        }
        Outcome.of(folder, "export", "run", "-o", "local").succeeded();
        for (String file : new String[] {"rollout.onnx", "model.json"}) {
            assertThat(folder.resolve("fetched").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
        }
    }

    @Test
    void aRunOfBnodeCoreWorksWithoutItsDataset() throws IOException {
        Path whole = Outside.shared("reference/runs/bnode_mpc");
        Path data = whole.resolve("dataset.hdf5");
        Files.createDirectories(folder.resolve("bare/.hydra"));
        for (String file : new String[] {".hydra/config_validated.yaml", "model_phase_1.pt"}) {
            Files.copy(whole.resolve(file), folder.resolve("bare").resolve(file));
        }
        Outcome.of(folder, "export", whole, "-o", "whole").succeeded();
        Outcome.of(folder, "export", "bare", "dataset_path=" + data, "-o", "given")
                .succeeded();
        Outcome.of(folder, "export", "bare", "-o", "positional").succeeded();
        assertThat(Outcome.json(folder.resolve("given/model.json")).get("variables"))
                .isNotNull()
                .isEqualTo(Outcome.json(folder.resolve("whole/model.json")).get("variables"));
        assertThat(Outcome.of(folder, "inspect", "bare").succeeded().out()).contains("state_0");
        double error = Outcome.of(folder, "predict", whole, "--input", data, "-o", "0.hdf5")
                .succeeded()
                .number("rmse_states:");
        for (String model : new String[] {"bare", "positional"}) {
            assertThat(Outcome.of(folder, "predict", model, "--input", data, "-o", model + ".hdf5")
                            .succeeded()
                            .number("rmse_states:"))
                    .isEqualTo(error);
        }
    }
}
