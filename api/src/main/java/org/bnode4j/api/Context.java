package org.bnode4j.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bnode4j.settings.internal.Composed;
import org.bnode4j.settings.internal.Composition;
import org.bnode4j.training.internal.plan.UserPaths;
import org.jspecify.annotations.Nullable;

/** Where jobs run, where they look for settings, and whom they tell. */
record Context(
        Path workingFolder,
        List<Path> configDirs,
        @Nullable Path configPath,
        @Nullable String configName,
        boolean force,
        Progress progress) {
    Composed compose(String primary, List<String> overrides) {
        return new Composition(
                        configName == null ? primary : configName, configDirs, configPath, workingFolder, overrides)
                .compose();
    }

    Path resolve(Path path) {
        return workingFolder.resolve(path);
    }

    Path resolve(String written) {
        return UserPaths.resolve(workingFolder, written);
    }

    /** Refuses an output file that exists, unless forced, and in any case one that is the job's own input. */
    void requireWritable(Path output, Path input) {
        if (Files.isDirectory(output)) {
            throw new InputException(output + " is a folder. Give the name of a file to write.");
        }
        if (!Files.exists(output)) {
            return;
        }
        try {
            if (Files.exists(input) && Files.isSameFile(output, input)) {
                throw new InputException(output + " is the input. Choose another file for the result.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + output + ": " + e, e);
        }
        if (!force) {
            throw new InputException(output + " exists. Choose another name, or replace it with --force.");
        }
    }
}
