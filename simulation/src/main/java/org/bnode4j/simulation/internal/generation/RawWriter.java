package org.bnode4j.simulation.internal.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.bnode4j.data.Variable;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.data.internal.Hdf5Output;
import org.bnode4j.simulation.internal.generation.Result.Status;
import org.bnode4j.simulation.internal.generation.RowLayout.Part;

/** Copies a full journal into the raw file, and writes the settings beside it. */
record RawWriter(DataSettings settings, Experiment experiment, Journal journal) {
    static final String FINGERPRINT = "fingerprint";
    private static final int VERSION = 1;

    /** Writes both files, telling now and then how many samples' worth of values are copied. */
    void write(Identity identity, LongConsumer copied) {
        int samples = experiment.sampler.samples;
        double[] times = experiment.request.grid().times();
        String now = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault()));
        byte[] config = settings.rawData()
                .with("Solver.sequence_length", times.length)
                .with("creation_date", now)
                .toYaml()
                .getBytes(UTF_8);
        try (Hdf5Output output = Hdf5Output.create(settings.rawFile())) {
            output.attribute("format_version", VERSION);
            output.attribute("creation_date", now);
            output.attribute("seed", settings.seed());
            output.attribute(FINGERPRINT, identity.fingerprint());
            output.attribute(
                    "config",
                    config.length <= Hdf5Output.ATTRIBUTE_BYTES
                            ? new String(config, UTF_8)
                            : "# Too long for an attribute: see "
                                    + settings.rawConfig().getFileName());
            output.doubles("time", times.length).append(times);
            long[] values = {0};
            for (Part part : experiment.layout.parts()) {
                add(output, part, index -> {
                    values[0] += part.size();
                    copied.accept(values[0] / experiment.layout.size());
                    return journal.values(index, part);
                });
            }
            for (Status status : Status.values()) {
                output.booleans(status.log, samples, index -> journal.ended(index, status));
            }
            output.doubleRows("logs/processing_time", index -> new double[] {journal.seconds(index)}, samples);
            output.commit();
        }
        AtomicFile.write(settings.rawConfig(), config);
    }

    private void add(Hdf5Output output, Part part, IntFunction<double[]> rows) {
        int samples = experiment.sampler.samples;
        int variables = part.variables().size();
        if (part.times() == 1) {
            output.doubleRows(part.name(), rows, samples, variables);
        } else {
            output.doubleRows(part.name(), rows, samples, variables, part.times());
        }
        if (part.name().equals(RowLayout.INITIAL_STATES)) {
            return;
        }
        output.strings(
                part.name() + "_names",
                part.variables().stream().map(Variable::name).toList());
        if (part.variables().stream().anyMatch(variable -> !variable.unit().isEmpty())) {
            output.strings(
                    part.name() + "_units",
                    part.variables().stream().map(Variable::unit).toList());
        }
    }
}
