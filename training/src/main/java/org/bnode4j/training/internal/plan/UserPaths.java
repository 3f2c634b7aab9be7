package org.bnode4j.training.internal.plan;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.bnode4j.training.internal.RunException;

/** Paths as users write them in settings. */
public final class UserPaths {
    private UserPaths() {}

    /** Resolves a path against a folder. A leading {@code ~/} is the home folder: shells leave it alone after {@code key=}. */
    public static Path resolve(Path workingFolder, String written) {
        try {
            return written.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), written.substring(2))
                    : workingFolder.resolve(written);
        } catch (InvalidPathException e) {
            throw new RunException("'" + written + "' is not a usable path: " + e.getReason() + ".", e);
        }
    }
}
