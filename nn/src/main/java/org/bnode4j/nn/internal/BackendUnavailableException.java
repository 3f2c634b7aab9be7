package org.bnode4j.nn.internal;

import org.jspecify.annotations.Nullable;

/** The chosen backend cannot run here. The message says what is missing and what to do, and needs no stack trace. */
public final class BackendUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BackendUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
