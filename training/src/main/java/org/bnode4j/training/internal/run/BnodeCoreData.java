package org.bnode4j.training.internal.run;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bnode4j.data.Dataset;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Scaling;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.training.internal.RunException;
import org.bnode4j.training.internal.batches.Statistics;

/** What a dataset adds to a checkpoint of bnode-core: names, spacing, ranges and the metrics of the final test. */
final class BnodeCoreData {
    private static final System.Logger LOG = System.getLogger(BnodeCoreData.class.getName());

    private BnodeCoreData() {}

    /** Returns the checkpoint with a card made from the dataset's training split. */
    static Checkpoint describe(Checkpoint checkpoint, Path file) {
        Model model = checkpoint.model();
        try (Dataset dataset = Dataset.open(file)) {
            if (dataset.times().map(times -> times.length).orElse(0) < 2) {
                throw new RunException(file + " is not a dataset that bnode-core can have trained on: it needs one grid"
                        + " of at least two times.");
            }
            Statistics data = new Statistics(dataset, dataset.read("train", Set.copyOf(Statistics.ROLES.values())));
            Map<String, String> provenance = new HashMap<>(checkpoint.card().provenance());
            provenance.remove("names");
            ModelCard card = data.card(provenance);
            Scaling used = data.scaling()
                    .only(model.architecture()
                            .normalizations(data.scaling()::has)
                            .values());
            for (Signal signal : Statistics.ROLES.keySet()) {
                if (model.scaling().size(signal) != used.size(signal)) {
                    throw new RunException("The model has " + model.scaling().size(signal) + " " + signal.key()
                            + ", but " + file + " has " + card.variables(signal).size()
                            + ". Give the dataset that it was trained on.");
                }
            }
            return new Checkpoint(
                    model, card.withActiveChannels(checkpoint.card().activeChannels()));
        }
    }

    /** Returns the single numbers that bnode-core's final test wrote beside the test split's arrays, without its timings. */
    static Map<String, Double> testMetrics(Path file) {
        Map<String, Double> metrics = new TreeMap<>();
        try (HdfFile hdf = new HdfFile(file)) {
            for (String name : List.of("test", "common_test")) {
                if (metrics.isEmpty() && hdf.getChild(name) instanceof Group split) {
                    split.getChildren().forEach((key, child) -> {
                        if (child instanceof io.jhdf.api.Dataset array
                                && !key.startsWith("time")
                                && array.isScalar()
                                && array.getData() instanceof Number value) {
                            metrics.put(key, value.doubleValue());
                        }
                    });
                }
            }
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "The test metrics are left out, as {0} is damaged.", file);
            return Map.of();
        }
        return metrics;
    }
}
