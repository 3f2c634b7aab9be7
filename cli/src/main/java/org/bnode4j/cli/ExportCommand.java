package org.bnode4j.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bnode4j.api.Export;
import org.bnode4j.api.Jobs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bnode export}. */
@Command(
        name = "export",
        aliases = "bnode_export",
        description = "Write a run's model as ONNX graphs, and check them in ONNX Runtime.",
        footer = "%nExample: bnode export run -o surrogate")
final class ExportCommand extends Subcommand {
    private static final Pattern SETTING = Pattern.compile("~[a-z_.]+|[+~]{0,2}[a-z_.]+=.*", Pattern.DOTALL);

    @Parameters(
            paramLabel = "RUN|KEY=VALUE",
            description = "The run folder, and settings such as model_checkpoint_path=FILE.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the graphs.")
    private @Nullable Path output;

    @Option(names = "--force", description = "Replace an earlier export in that folder.")
    private boolean force;

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    @Override
    public void run() {
        List<String> runs =
                arguments.stream().filter(SETTING.asMatchPredicate().negate()).toList();
        if (runs.size() > 1) {
            throw wrongUsage("Only one run can be exported at a time; the folder for the graphs follows -o");
        }
        String[] settings =
                arguments.stream().filter(SETTING.asMatchPredicate()).toArray(String[]::new);
        Jobs jobs = config.applyTo(jobs()).withForce(force);
        if (config.onlyShow()) {
            print(jobs.exportSettings(settings).stripTrailing());
            return;
        }
        Export export = jobs.export(runs.isEmpty() ? null : Path.of(runs.get(0)), output, settings);
        print(export);
        conclude(
                "The graphs are in " + export.folder(),
                "bnode predict " + Shell.quote(export.folder()) + " --input FILE.hdf5 -o predictions.hdf5");
    }
}
