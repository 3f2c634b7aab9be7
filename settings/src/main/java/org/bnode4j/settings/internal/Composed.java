package org.bnode4j.settings.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The root of composed settings, which also tells how they came about. */
public final class Composed extends Setting {
    private final List<String> files;
    private final @Nullable String runDir;
    private final @Nullable String sweepDir;

    Composed(Node root, List<String> files, @Nullable String runDir, @Nullable String sweepDir) {
        super(root, "");
        this.files = List.copyOf(files);
        this.runDir = runDir;
        this.sweepDir = sweepDir;
    }

    /** Returns the files in the order of composition, named as in {@code nn_model/latent_ode_base}. */
    public List<String> files() {
        return files;
    }

    /** Returns {@code hydra.run.dir} as written, after interpolation. */
    public Optional<String> runDir() {
        return Optional.ofNullable(runDir);
    }

    /** Returns {@code hydra.sweep.dir} as written, after interpolation. */
    public Optional<String> sweepDir() {
        return Optional.ofNullable(sweepDir);
    }
}
