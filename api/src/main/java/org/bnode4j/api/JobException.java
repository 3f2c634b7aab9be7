package org.bnode4j.api;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job with good input ended early: it failed, the disk did, or its {@link Progress} asked it to stop. */
public final class JobException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Path resumable;

    JobException(String message, @Nullable RuntimeException cause, @Nullable Path resumable) {
        super(message, cause);
        this.resumable = resumable;
    }

    /** Returns the run folder if {@link Jobs#resume} can finish it. */
    public Optional<Path> resumable() {
        return Optional.ofNullable(resumable);
    }
}
