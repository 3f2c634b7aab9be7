package org.bnode4j.training.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.bnode4j.training.internal.run.RunFolder;

/**
 * One run of a sweep, as plain text that any process with the same files can carry out. Doing so twice does no harm.
 *
 * @param settings all of them, as YAML with absolute paths
 * @param folder the run folder, which is empty or holds a run with these settings
 * @param replace whether to start that run anew, in place of finishing it
 */
public record TrainingTask(String settings, String folder, boolean replace) implements Serializable {
    /** Returns the job that does what is missing. */
    public TrainingJob job() {
        Path path = Path.of(folder);
        TrainingPlan plan = TrainingPlan.of(Setting.parse(settings, "the settings of " + folder));
        if (replace || !new RunFolder(path).holdsRun()) {
            return TrainingJob.start(plan, Path.of(""), path, replace);
        }
        return TrainingJob.resume(
                path,
                Path.of(""),
                Map.of("threads", String.valueOf(plan.options().threadCount())));
    }
}
