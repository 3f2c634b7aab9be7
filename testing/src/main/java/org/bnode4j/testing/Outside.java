package org.bnode4j.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Places outside a module that its tests read. */
public final class Outside {
    private Outside() {}

    /** Returns the top folder of the checkout. */
    public static Path projectRoot() {
        return Path.of(System.getProperty("tests.root", "..")).toAbsolutePath().normalize();
    }

    /** Returns a file or folder in {@code shared} beside the checkout, and skips the test where it is absent. */
    public static Path shared(String relative) {
        Path path = projectRoot().resolveSibling("shared").resolve(relative);
        Assumptions.assumeTrue(Files.exists(path), () -> "the outside data " + path + " is absent");
        return path;
    }

    /** Skips the test unless a tool is present. Under {@code -Dtests.strict} a missing tool fails it instead. */
    public static void requireTool(boolean present, String reason) {
        if (Boolean.getBoolean("tests.strict")) {
            Assertions.assertTrue(present, reason);
        }
        Assumptions.assumeTrue(present, reason);
    }
}
