package org.bnode4j.simulation.internal.fmu;

import java.io.File;
import java.nio.file.Files;
import java.util.Arrays;

/** Removes temporary files. */
final class Folders {
    private Folders() {}

    /** Deletes a file or a tree as far as it can, following no link. Another process may be doing the same. */
    static void delete(File file) {
        empty(file);
        file.delete();
    }

    static void empty(File folder) {
        File[] children = Files.isSymbolicLink(folder.toPath()) ? null : folder.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(Folders::delete);
        }
    }
}
