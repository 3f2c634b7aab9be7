package org.bnode4j.cli;

import java.util.stream.Collectors;
import org.bnode4j.api.Generated;
import org.bnode4j.api.Jobs;
import picocli.CommandLine.Command;

/** {@code bnode generate}. */
@Command(
        name = "generate",
        aliases = "data_generation",
        description = "Sample and simulate a system into a raw file. If it is cut short, the same command continues.",
        footer = "%nExample: bnode generate pModel=heat_flow pModel.RawData.n_samples=256")
final class GenerateCommand extends DataCommand {
    @Override
    void run(Jobs jobs, String[] settings) {
        Generated generated = jobs.generate(settings);
        print(generated);
        conclude(
                "The raw file is " + generated.file(),
                "bnode prepare"
                        + typed().stream().map(word -> " " + Shell.quote(word)).collect(Collectors.joining()));
    }
}
