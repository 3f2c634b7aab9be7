package org.bnode4j.training.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.Objects;
import java.util.Optional;
import org.bnode4j.training.internal.RunException;

/**
 * {@code run.json}: the format version of the folder's text files, and what a resume must check.
 *
 * @param finished whether the training and its final test have ended
 */
public record RunRecord(int formatVersion, String programVersion, String datasetSha256, boolean finished) {
    private static final int VERSION = 1;

    /** Returns the record of a run that starts now. */
    public static RunRecord starting(String datasetSha256) {
        return new RunRecord(VERSION, currentProgram(), datasetSha256, false);
    }

    /** Returns this program's version. */
    public static String currentProgram() {
        return Objects.requireNonNullElse(RunRecord.class.getPackage().getImplementationVersion(), "development");
    }

    /** Reads a folder's record. bnode-core's runs have none. */
    public static Optional<RunRecord> read(RunFolder folder) {
        if (!Files.exists(folder.record())) {
            return Optional.empty();
        }
        JsonNode json = Json.read(folder.record());
        int version = json.path("format_version").asInt();
        if (version != VERSION) {
            throw new RunException(folder.record() + " has format version "
                    + json.path("format_version").asText("none") + ", and this program reads version " + VERSION
                    + ". Use a newer bnode4j.");
        }
        return Optional.of(new RunRecord(
                version,
                json.path("program_version").asText(),
                json.path("dataset_sha256").asText(),
                json.path("finished").asBoolean()));
    }

    public RunRecord asFinished() {
        return new RunRecord(formatVersion, programVersion, datasetSha256, true);
    }

    public void write(RunFolder folder) {
        Json.write(folder.record(), Json.MAPPER.valueToTree(this));
    }
}
