package org.bnode4j.cli;

import java.nio.file.Path;
import java.util.List;
import org.bnode4j.api.Jobs;
import org.bnode4j.api.Prepared;
import picocli.CommandLine.Command;

/** {@code bnode prepare}. */
@Command(
        name = "prepare",
        aliases = "data_preperation",
        description = "Filter, transform and split a raw file into datasets.",
        footer = "%nExample: bnode prepare pModel=heat_flow pModel.dataset_prep.start_time=0.4")
final class PrepareCommand extends DataCommand {
    @Override
    void run(Jobs jobs, String[] settings) {
        Prepared prepared = jobs.prepare(settings);
        List<Path> files = prepared.datasets();
        Path last = files.get(files.size() - 1);
        print(prepared);
        conclude(
                files.size() == 1
                        ? "The dataset is " + last
                        : "The datasets are in " + last.resolveSibling("..").normalize(),
                "bnode train dataset_path=" + Shell.quote(last));
    }
}
