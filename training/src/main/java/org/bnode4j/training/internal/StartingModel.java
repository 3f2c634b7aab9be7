package org.bnode4j.training.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Seeds;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.training.internal.batches.Statistics;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.bnode4j.training.internal.plan.UserPaths;
import org.bnode4j.training.internal.run.StoredRun;

/** The model that a run starts from: a fresh one, or a stored one that must fit the data. */
final class StartingModel {
    /** The address of the stream for initial weights, apart from those of the phases, which count from 0. */
    private static final long INITIAL_WEIGHTS = -1;

    private StartingModel() {}

    static Model of(TrainingPlan plan, Path workingFolder, Statistics data) {
        Model fresh = plan.architecture().build(data.scaling(), data.sampleSpacing());
        Optional<Path> stored = plan.start().storedModel().map(path -> UserPaths.resolve(workingFolder, path));
        if (stored.isEmpty()) {
            fresh.initialize(plan.initialization(), Seeds.random(plan.options().seed(), INITIAL_WEIGHTS, 0));
            return fresh;
        }
        Checkpoint checkpoint = StoredRun.readCheckpoint(stored.get(), plan.architecture());
        ModelCard given = data.card(Map.of());
        boolean named = !checkpoint.card().provenance().containsKey("names")
                && !given.provenance().containsKey("names");
        for (Signal signal : Statistics.ROLES.keySet()) {
            int size = checkpoint.model().scaling().size(signal);
            if (size != fresh.scaling().size(signal)) {
                throw new RunException("The model in " + stored.get() + " has " + size + " " + signal.key()
                        + ", but the dataset has " + given.variables(signal).size() + ".");
            }
            for (int i = 0; named && i < size; i++) {
                String theirs = checkpoint.card().variables(signal).get(i).name();
                String ours = given.variables(signal).get(i).name();
                if (!theirs.equals(ours)) {
                    throw new RunException("The model in " + stored.get() + " has '" + theirs + "' at place " + i
                            + " of its " + signal.key() + ", but the dataset has '" + ours
                            + "'. Give the dataset the same names in the same order.");
                }
            }
        }
        return checkpoint.model();
    }
}
