package org.bnode4j.training.internal.tracking;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.training.internal.loop.Epoch;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.bnode4j.training.internal.run.RunFolder;

/** A run on the server, with settings and metrics under the names that bnode-core gives them. */
final class MlflowRun {
    private static final int VERSION = 1;
    private static final int MAX_PARAMS = 100;
    private static final int MAX_METRICS = 1000;

    /** A value may have 6000 bytes, and a char takes at most three. */
    private static final int MAX_VALUE_CHARS = 2000;

    private record Param(String key, String value) {}

    private record Metric(String key, double value, long timestamp, int step) {}

    private final MlflowServer server;
    private final JsonNode info;
    private final Set<String> params = new HashSet<>();
    private int lastEpoch;
    private long lastTime;

    private MlflowRun(MlflowServer server, JsonNode run) throws IOException {
        this.server = server;
        this.info = run.path("info");
        if (id().isEmpty()) {
            throw new IOException("its answer is not that of an MLflow server");
        }
        run.at("/data/params").forEach(param -> params.add(param.path("key").asText()));
        for (JsonNode metric : run.at("/data/metrics")) {
            if (metric.path("key").asText().equals("lr")) {
                lastEpoch = metric.path("step").asInt();
            }
        }
    }

    /** Continues the run that the folder names or, without one, creates a run and names it there. */
    static MlflowRun open(MlflowServer server, String experiment, RunFolder folder) throws IOException {
        Optional<JsonNode> earlier = earlier(server, folder.tracking());
        if (earlier.isPresent()) {
            MlflowRun run = new MlflowRun(server, earlier.get());
            server.post("runs/update", Map.of("run_id", run.id(), "status", "RUNNING"));
            return run;
        }
        Path path = folder.path().toAbsolutePath().normalize();
        String name = path.subpath(Math.max(0, path.getNameCount() - 2), path.getNameCount())
                .toString();
        MlflowRun run = new MlflowRun(
                server,
                server.post(
                                "runs/create",
                                Map.of(
                                        "experiment_id", experimentId(server, experiment),
                                        "run_name", name,
                                        "start_time", System.currentTimeMillis(),
                                        "tags", List.of(new Param("mlflow.source.name", "bnode4j"))))
                        .path("run"));
        AtomicFile.write(
                folder.tracking(),
                MlflowServer.JSON.writeValueAsBytes(MlflowServer.JSON
                        .createObjectNode()
                        .put("format_version", VERSION)
                        .put("run_id", run.id())));
        return run;
    }

    private static Optional<JsonNode> earlier(MlflowServer server, Path note) throws IOException {
        if (!Files.exists(note)) {
            return Optional.empty();
        }
        String id = MlflowServer.JSON.readTree(note.toFile()).path("run_id").asText();
        try {
            return Optional.of(server.get("runs/get", "run_id", id).path("run"))
                    .filter(run -> !run.at("/info/lifecycle_stage").asText().equals("deleted"));
        } catch (MlflowException e) {
            if (e.isNotFound()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Where another training creates the experiment at the same moment, this fails and the next attempt finds it. */
    private static String experimentId(MlflowServer server, String name) throws IOException {
        try {
            return server.get("experiments/get-by-name", "experiment_name", name)
                    .at("/experiment/experiment_id")
                    .asText();
        } catch (MlflowException e) {
            if (!e.isNotFound()) {
                throw e;
            }
            return server.post("experiments/create", Map.of("name", name))
                    .path("experiment_id")
                    .asText();
        }
    }

    String id() {
        return info.path("run_id").asText();
    }

    /** Logs the settings that the run does not have yet. One that it has could not be changed. */
    void logSettings(TrainingPlan plan) throws IOException {
        List<Param> missing = new ArrayList<>();
        plan.resolved().flatten().forEach((path, value) -> {
            String key =
                    path.replaceFirst("^nn_model\\.(network|training)\\.", "").replace('.', '_');
            if (!params.contains(key)) {
                missing.add(new Param(key, value.substring(0, Math.min(value.length(), MAX_VALUE_CHARS))));
            }
        });
        for (int from = 0; from < missing.size(); from += MAX_PARAMS) {
            List<Param> batch = missing.subList(from, Math.min(missing.size(), from + MAX_PARAMS));
            server.post("runs/log-batch", Map.of("run_id", id(), "params", batch));
            batch.forEach(param -> params.add(param.key));
        }
    }

    /** Logs those of the epochs, which are in order, that the run does not have yet. A batch holds whole epochs. */
    void logEpochs(List<Epoch> epochs) throws IOException {
        List<Metric> batch = new ArrayList<>();
        for (Epoch epoch : epochs) {
            if (epoch.number() > lastEpoch) {
                List<Metric> metrics = metrics(epoch);
                if (batch.size() + metrics.size() > MAX_METRICS) {
                    send(batch);
                }
                batch.addAll(metrics);
            }
        }
        send(batch);
    }

    void logFinalTest(Map<String, Map<String, Double>> bySplit) throws IOException {
        List<Metric> batch = new ArrayList<>();
        long now = nextTime();
        bySplit.forEach((split, values) -> values.forEach((name, value) -> Stream.of("", "_final")
                .forEach(suffix -> batch.add(new Metric(name + "_" + split + suffix, value, now, lastEpoch + 1)))));
        send(batch);
    }

    /** Uploads what a run folder needs to be used. Like bnode-core, it leaves out the dataset, which may be huge. */
    void upload(RunFolder folder) throws IOException {
        for (Path file : folder.existingFiles()) {
            if (!List.of(folder.predictions(), folder.resumeState(), folder.tracking())
                    .contains(file)) {
                server.upload(info, folder.path().relativize(file).toString().replace('\\', '/'), file);
            }
        }
    }

    void end(String status) throws IOException {
        server.post("runs/update", Map.of("run_id", id(), "status", status, "end_time", System.currentTimeMillis()));
    }

    private void send(List<Metric> batch) throws IOException {
        if (!batch.isEmpty()) {
            server.post("runs/log-batch", Map.of("run_id", id(), "metrics", batch));
            lastEpoch = batch.get(batch.size() - 1).step;
            batch.clear();
        }
    }

    /** Of values with the same time, the server may show the largest as the latest, so each step gets its own. */
    private long nextTime() {
        lastTime = Math.max(lastTime + 1, System.currentTimeMillis());
        return lastTime;
    }

    private List<Metric> metrics(Epoch epoch) {
        long time = nextTime();
        String prefix = epoch.phase() == 0 ? "pre_" : "";
        List<Metric> metrics = new ArrayList<>();
        epoch.metrics().forEach((name, value) -> metrics.add(new Metric(prefix + name, value, time, epoch.number())));
        metrics.add(new Metric("seq_len_now_train", epoch.windowLength(), time, epoch.number()));
        metrics.add(new Metric("lr", epoch.learningRate(), time, epoch.number()));
        return metrics;
    }
}
