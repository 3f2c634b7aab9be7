package org.bnode4j.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bnode4j.data.Dataset;
import org.bnode4j.data.Role;
import org.bnode4j.data.Samples;
import org.bnode4j.data.Trajectory;
import org.bnode4j.data.Variable;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.runtime.Manifest;
import org.bnode4j.training.internal.batches.Statistics;
import org.bnode4j.training.internal.run.MetricsFile;
import org.bnode4j.training.internal.run.RunFolder;
import org.bnode4j.training.internal.run.RunRecord;
import org.bnode4j.training.internal.run.StoredRun;
import org.jspecify.annotations.Nullable;

/** Finds out what a path holds and describes it. */
final class Inspection {
    private static final int VALUES_PER_BLOCK = 1 << 22;

    private Inspection() {}

    static Description of(Path path) {
        if (!Files.isDirectory(path)) {
            return new Description(dataset(path));
        }
        if (isExport(path)) {
            return new Description(export(path));
        }
        if (new RunFolder(path).holdsRun()) {
            return new Description(run(path));
        }
        throw new InputException(path + " is a folder that holds neither a run nor an export.");
    }

    static boolean isExport(Path folder) {
        return Files.exists(folder.resolve("model.json"));
    }

    private static ObjectNode start(String type, Path path) {
        return Description.JSON.objectNode().put("type", type).put("path", path.toString());
    }

    private static void addVariable(
            ArrayNode to, String name, String unit, @Nullable Double min, @Nullable Double max) {
        to.addObject()
                .put("name", name)
                .put("unit", unit)
                .put("min", min != null && Double.isFinite(min) ? min : null)
                .put("max", max != null && Double.isFinite(max) ? max : null);
    }

    private static ObjectNode dataset(Path file) {
        try (Dataset dataset = Dataset.open(file)) {
            ObjectNode facts = start("dataset", file).put("layout", dataset.layout());
            dataset.times()
                    .ifPresent(times -> facts.put("samples", times.length)
                            .put("first_time", times[0])
                            .put("last_time", times[times.length - 1]));
            ObjectNode splits = facts.putObject("trajectories");
            dataset.splits().forEach(split -> splits.put(split, dataset.size(split)));
            for (Role role : Role.values()) {
                List<Variable> variables = dataset.variables(role);
                List<DoubleSummaryStatistics> ranges = ranges(dataset, role);
                ArrayNode rows = facts.putArray(role.key());
                for (int i = 0; i < variables.size(); i++) {
                    addVariable(
                            rows,
                            variables.get(i).name(),
                            variables.get(i).unit(),
                            ranges.get(i).getMin(),
                            ranges.get(i).getMax());
                }
            }
            return facts;
        }
    }

    /** Reads all splits, which also checks their values. */
    private static List<DoubleSummaryStatistics> ranges(Dataset dataset, Role role) {
        int count = dataset.variables(role).size();
        List<DoubleSummaryStatistics> ranges =
                Stream.generate(DoubleSummaryStatistics::new).limit(count).toList();
        int block = dataset.times()
                .map(times -> Math.max(1, VALUES_PER_BLOCK / times.length / Math.max(1, count)))
                .orElse(1);
        for (String split : count == 0 ? List.<String>of() : dataset.splits()) {
            for (int from = 0; from < dataset.size(split); from += block) {
                for (Trajectory trajectory :
                        dataset.read(split, from, Math.min(dataset.size(split), from + block), Set.of(role))) {
                    Samples samples = trajectory.values(role);
                    for (int entry = 0; entry < samples.count() * count; entry++) {
                        ranges.get(entry % count).accept(samples.get(entry / count, entry % count));
                    }
                }
            }
        }
        return ranges;
    }

    private static ObjectNode run(Path folder) {
        StoredRun run = StoredRun.open(folder, null);
        ObjectNode facts = start("run", folder)
                .put("model", run.plan().architecture().kind())
                .put(
                        "finished",
                        RunRecord.read(run.folder()).map(RunRecord::finished).orElse(true));
        ArrayNode checkpoints = facts.putArray("checkpoints");
        run.folder()
                .checkpoints()
                .values()
                .forEach(file -> checkpoints.add(file.getFileName().toString()));
        if (checkpoints.isEmpty()) {
            return facts;
        }
        TrainedModel trained = run.load(null);
        facts.put("weights", trained.model().layers().size())
                .put("solver", trained.solver().method().toString())
                .put("sample_spacing", trained.card().sampleSpacing());
        facts.set("metrics", Run.summary(MetricsFile.read(run.folder())));
        addChannels(facts, trained.card().activeChannels());
        for (Signal signal : Statistics.ROLES.keySet()) {
            ArrayNode rows = facts.putArray(signal.key());
            trained.card()
                    .variables(signal)
                    .forEach(one -> addVariable(rows, one.name(), one.unit(), one.min(), one.max()));
        }
        run.plan().resolved().get("nn_model.network").flatten().forEach(facts.putObject("network")::put);
        trained.card().provenance().forEach(facts.putObject("provenance")::put);
        return facts;
    }

    private static ObjectNode export(Path folder) {
        Manifest manifest = Manifest.read(folder);
        ObjectNode facts = start("export", folder)
                .put("model", manifest.kind())
                .put("solver", manifest.solver().toString());
        manifest.sampleSpacing().ifPresent(spacing -> facts.put("sample_spacing", spacing));
        manifest.graphs().forEach(facts.putArray("graphs")::add);
        facts.set(
                "metrics",
                Run.summary(manifest.testMetrics().isEmpty() ? Map.of() : Map.of("test", manifest.testMetrics())));
        addChannels(facts, manifest.activeChannels());
        var variables = List.of(
                Map.entry("states", manifest.states()), Map.entry("controls", manifest.controls()),
                Map.entry("parameters", manifest.parameters()), Map.entry("outputs", manifest.outputs()));
        for (var role : variables) {
            ArrayNode rows = facts.putArray(role.getKey());
            role.getValue().forEach(one -> addVariable(rows, one.name(), one.unit(), one.min(), one.max()));
        }
        manifest.provenance().forEach(facts.putObject("provenance")::put);
        return facts;
    }

    private static void addChannels(ObjectNode facts, Map<String, List<Integer>> active) {
        ObjectNode channels = facts.putObject("active_channels");
        active.forEach((latent, indices) -> {
            if (!indices.isEmpty()) {
                indices.forEach(channels.putArray(latent)::add);
            }
        });
    }
}
