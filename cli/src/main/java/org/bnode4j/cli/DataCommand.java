package org.bnode4j.cli;

import org.bnode4j.api.Jobs;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code generate} and {@code prepare} share: they take the same settings. */
abstract class DataCommand extends Subcommand {
    @Parameters(
            paramLabel = "KEY=VALUE",
            description = "Settings, such as pModel=NAME for config/pModel/NAME.yaml. Built in: heat_flow, koopman,"
                    + " robertson and two_compartment.")
    private String[] settings = {};

    @Option(names = "--force", description = "Replace earlier results, as overwrite=true does.")
    private boolean force;

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    abstract void run(Jobs jobs, String[] settings);

    @Override
    public void run() {
        Jobs jobs = config.applyTo(jobs()).withForce(force);
        if (config.onlyShow()) {
            print(jobs.dataSettings(settings).stripTrailing());
        } else {
            run(jobs, settings);
        }
    }
}
