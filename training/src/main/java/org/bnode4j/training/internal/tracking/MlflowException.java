package org.bnode4j.training.internal.tracking;

import java.io.IOException;

/** The server answered a request with an error. */
final class MlflowException extends IOException {
    private static final long serialVersionUID = 1L;

    /** MLflow's name of the error, or empty. */
    private final String code;

    MlflowException(String message, String code) {
        super(message);
        this.code = code;
    }

    boolean isNotFound() {
        return code.equals("RESOURCE_DOES_NOT_EXIST");
    }
}
