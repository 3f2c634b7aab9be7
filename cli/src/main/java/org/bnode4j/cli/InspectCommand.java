package org.bnode4j.cli;

import java.nio.file.Path;
import org.bnode4j.api.Description;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bnode inspect}. */
@Command(
        name = "inspect",
        description = "Show what a dataset, a run or an export holds.",
        footer = "%nExample: bnode inspect plant.hdf5")
@SuppressWarnings("NullAway.Init") // Picocli sets the required field.
final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", description = "The file or folder.")
    private Path path;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public void run() {
        Description description = jobs().inspect(path);
        print(json ? description.toJson() : description);
    }
}
