package org.bnode4j.cli;

import java.nio.file.Path;

/** Writes the commands that we suggest so that they can be pasted. */
final class Shell {
    private Shell() {}

    /** Returns a path as one word that a POSIX shell passes on unchanged and that no command takes for a flag. */
    static String quote(Path path) {
        return quote(path.toString().startsWith("-") ? "./" + path : path.toString());
    }

    /** Returns a text as one word that a POSIX shell passes on unchanged. */
    static String quote(String text) {
        return text.matches("[\\p{L}\\p{N}_./:@%+,=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
