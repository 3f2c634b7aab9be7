package org.bnode4j.models.internal;

/** A stored model is damaged, or a model, its settings and its data do not fit together. The user can act on the message. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ModelException(String message) {
        super(message);
    }

    public ModelException(String message, Throwable cause) {
        super(message, cause);
    }
}
