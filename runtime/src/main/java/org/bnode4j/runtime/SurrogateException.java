package org.bnode4j.runtime;

/** An export that cannot be used, or input that does not fit it. The message says what was expected. */
public final class SurrogateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    SurrogateException(String message) {
        super(message);
    }

    SurrogateException(String message, Throwable cause) {
        super(message, cause);
    }
}
