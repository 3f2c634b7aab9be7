package org.bnode4j.settings.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Paths as users write them in settings. */
public final class WrittenPaths {
    private WrittenPaths() {}

    /**
     * Resolves a path against a folder. A leading {@code ~/} is the home folder: shells leave it alone after {@code key=}.
     *
     * @throws InvalidPathException if the text is no path on this system
     */
    public static Path resolve(Path folder, String written) {
        return written.startsWith("~/")
                ? Path.of(System.getProperty("user.home"), written.substring(2))
                : folder.resolve(written);
    }
}
