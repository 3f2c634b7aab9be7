package org.bnode4j.training.internal.plan;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.bnode4j.settings.internal.WrittenPaths;
import org.bnode4j.training.internal.RunException;
import org.jspecify.annotations.Nullable;

/** The paths in a training's and an export's settings. */
public final class UserPaths {
    private static final String FILE = "file://";
    private static final String ARTIFACTS = "mlflow-artifacts:";
    private static final String DESTINATION = "MLFLOW_ARTIFACTS_DESTINATION";

    private UserPaths() {}

    /**
     * Resolves a path as {@link WrittenPaths} does. As in bnode-core, a path may also start with {@code file://} or {@code mlflow-artifacts:}.
     */
    public static Path resolve(Path workingFolder, String written) {
        return resolve(workingFolder, written, System.getenv(DESTINATION));
    }

    static Path resolve(Path workingFolder, String written, @Nullable String artifacts) {
        try {
            if (written.startsWith(ARTIFACTS)) {
                if (artifacts == null) {
                    throw new RunException(
                            "To find " + written + ", set " + DESTINATION
                                    + " to the folder in which the MLflow server keeps its artifacts, or give the file's path.");
                }
                return resolve(workingFolder, artifacts, null)
                        .resolve(written.substring(ARTIFACTS.length()).replaceFirst("^/+", ""));
            }
            return WrittenPaths.resolve(
                    workingFolder, written.startsWith(FILE) ? written.substring(FILE.length()) : written);
        } catch (InvalidPathException e) {
            throw new RunException("'" + written + "' is not a usable path: " + e.getReason() + ".", e);
        }
    }
}
