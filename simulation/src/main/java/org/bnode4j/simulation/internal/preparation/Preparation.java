package org.bnode4j.simulation.internal.preparation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bnode4j.data.DatasetWriter;
import org.bnode4j.data.Role;
import org.bnode4j.data.Trajectory;
import org.bnode4j.data.Variable;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.generation.DataSettings;
import org.bnode4j.simulation.internal.generation.JobEnded;
import org.bnode4j.simulation.internal.generation.Watcher;

/** Writes the datasets that the settings under {@code dataset_prep} ask for. */
public final class Preparation {
    /**
     * A dataset that was written.
     *
     * @param sizes the number of trajectories in train, validation and test
     * @param times the number of samples in each trajectory
     */
    public record Written(Path file, Map<String, Integer> sizes, int times) {}

    private final DataSettings settings;
    private final Setting where;
    private final PreparationSettings own;
    private final Watcher watcher;

    /** Checks the settings, as far as that needs no raw file. */
    public Preparation(DataSettings settings, Watcher watcher) {
        this.settings = settings;
        this.where = settings.model().get("dataset_prep");
        this.own = where.bind(PreparationSettings.class);
        this.watcher = watcher;
    }

    /**
     * Writes a dataset for each size.
     *
     * @param force whether earlier datasets may be replaced
     * @throws JobEnded if it was stopped
     */
    public List<Written> run(boolean force) {
        requireRawFile();
        try (RawFile raw = RawFile.open(settings.rawFile())) {
            Setting rawData = StoredSettings.of(settings, watcher::notice);
            Recipe recipe = new Recipe(own, where, raw, !settings.isExternal());
            BitSet kept = filter(raw);
            Splits splits = Splits.of(kept.cardinality(), own.validationFraction(), own.testFraction());
            if (splits.validationStart() == 0) {
                throw where.get("validation_fraction")
                        .error("it and test_fraction leave none of the " + splits.total()
                                + " samples to train on. Generate more, or lower both");
            }
            List<Integer> sizes = sizes(splits.total());
            for (int n : sizes) {
                if (!force && !settings.overwrite() && Files.exists(file(n, "_dataset.hdf5"))) {
                    throw new SimulationException(file(n, "_dataset.hdf5") + " exists. Replace it with --force or"
                            + " overwrite=true, or choose a pModel.dataset_prep.dataset_suffix.");
                }
            }
            Setting model = settings.model()
                    .with("RawData", rawData)
                    .with("dataset_prep.sequence_length", recipe.times.length)
                    .with("dataset_prep.validation_idx_start", splits.validationStart())
                    .with("dataset_prep.test_idx_start", splits.testStart());
            return sizes.stream()
                    .map(n -> {
                        Written written = write(raw, recipe, kept, splits, n);
                        String yaml =
                                model.with("dataset_prep.n_samples", List.of(n)).toYaml();
                        AtomicFile.write(file(n, "_pModel_config.yaml"), yaml.getBytes(UTF_8));
                        return written;
                    })
                    .toList();
        }
    }

    private void requireRawFile() {
        boolean unfinished = !settings.isExternal() && Files.exists(settings.journal());
        if (!settings.isExternal() && Files.notExists(settings.rawFile())) {
            throw new SimulationException("There is no raw file " + settings.rawFile() + ". "
                    + (unfinished ? "Its generation has not finished. " : "")
                    + "Run bnode generate with the same settings first.");
        }
        if (unfinished) {
            watcher.notice("A newer generation has not finished, so the earlier raw file is prepared.");
        }
    }

    private BitSet filter(RawFile raw) {
        Filters filters = new Filters(own, where, raw);
        BitSet kept = filters.apply(index -> advance("Filtering", index + 1, raw.size()));
        String reasons = String.join(", ", filters.reasons());
        if (kept.isEmpty()) {
            throw new SimulationException("None of the " + raw.size() + " samples is left: " + reasons
                    + ". Check the filters under pModel.dataset_prep, which see the values before any transform.");
        }
        if (!reasons.isEmpty()) {
            watcher.notice("Keeping " + kept.cardinality() + " of " + raw.size() + " samples: " + reasons + ".");
        }
        return kept;
    }

    private List<Integer> sizes(int total) {
        List<Integer> asked = Objects.requireNonNullElse(own.nSamples(), List.of());
        asked.stream()
                .filter(n -> n > total)
                .forEach(n -> watcher.notice("dataset_prep.n_samples asks for " + n + " samples, but there are only "
                        + total + ". That dataset takes them all."));
        return asked.isEmpty()
                ? List.of(total)
                : asked.stream().map(n -> Math.min(n, total)).distinct().toList();
    }

    private Path file(int n, String ending) {
        String name = settings.name() + "__n-" + n + (own.datasetSuffix() == null ? "" : "_" + own.datasetSuffix());
        return settings.datasetFolder(name).resolve(name + ending);
    }

    private Written write(RawFile raw, Recipe recipe, BitSet kept, Splits splits, int n) {
        BitSet chosen = new BitSet();
        int rank = 0;
        for (int index = kept.nextSetBit(0); index >= 0; index = kept.nextSetBit(index + 1)) {
            chosen.set(index, !splits.holding(rank++, n).isEmpty());
        }
        int total = chosen.cardinality();
        int train = total - (splits.total() - splits.validationStart());
        Path file = file(n, "_dataset.hdf5");
        Map<Role, List<Variable>> variables = recipe.variables();
        int[] done = {0};
        try (DatasetWriter writer = DatasetWriter.create(file, variables, recipe.times)) {
            raw.read(chosen, variables.keySet(), (sample, index) -> {
                List<Trajectory> prepared = List.of(recipe.apply(sample, index));
                // Only training samples are ever passed over.
                int position = done[0] < train ? done[0] : done[0] - train + splits.validationStart();
                splits.holding(position, n).forEach(split -> writer.append(split, prepared));
                advance("Preparing " + n + " samples", ++done[0], total);
            });
            writer.commit();
        }
        return new Written(file, splits.sizes(n), recipe.times.length);
    }

    private void advance(String task, int done, int total) {
        watcher.advanced(task, done, total, "");
        if (watcher.shouldStop()) {
            throw new JobEnded("Stopped. The dataset under way was not written.");
        }
    }
}
