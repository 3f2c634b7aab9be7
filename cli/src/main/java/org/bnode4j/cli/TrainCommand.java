package org.bnode4j.cli;

import java.nio.file.Path;
import org.bnode4j.api.Jobs;
import org.bnode4j.api.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bnode train}. */
@Command(
        name = "train",
        aliases = "trainer",
        description = "Train a model on an HDF5 dataset, and test it.",
        footer = "%nExample: bnode train dataset_path=plant.hdf5 nn_model=node -o run")
final class TrainCommand extends Subcommand {
    @Parameters(
            paramLabel = "KEY=VALUE",
            description = "Settings, such as dataset_path=FILE and nn_model=bnode or node.")
    private String[] settings = {};

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RUN",
            description = "The run folder. Default: outputs/<date>/<time>.")
    private @Nullable Path output;

    @Option(names = "--resume", paramLabel = "RUN", description = "Finish a run that was cut short.")
    private @Nullable Path resume;

    @Option(names = "--force", description = "Replace a run that the folder holds.")
    private boolean force;

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    @Override
    public void run() {
        Jobs jobs = config.applyTo(jobs()).withForce(force);
        if (resume != null && (output != null || config.onlyShow())) {
            throw wrongUsage("A resumed run keeps its folder and its settings, so --resume takes neither -o nor --cfg");
        }
        if (config.onlyShow()) {
            print(jobs.trainingSettings(settings).stripTrailing());
            return;
        }
        Run run;
        if (resume != null) {
            run = jobs.resume(resume, settings);
        } else {
            run = output == null ? jobs.train(settings) : jobs.train(output, settings);
        }
        print(run);
        conclude(
                "The run is in " + run.folder(),
                "bnode export " + Shell.quote(run.folder()) + " -o "
                        + Shell.quote(run.folder().resolve("export")));
    }
}
