package org.bnode4j.api;

/** A job was given settings, a file or a folder that it cannot use. The message names the cause and the place. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InputException(String message) {
        super(message);
    }

    InputException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }
}
