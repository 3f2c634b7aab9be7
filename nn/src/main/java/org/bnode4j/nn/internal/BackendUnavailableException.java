package org.bnode4j.nn.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The chosen backend cannot run here. The message says what is missing and what to do, and needs no stack trace. */
public final class BackendUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String addOn;

    /** Reports that the machine lacks something, such as a driver or a device. */
    public BackendUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
        this.addOn = null;
    }

    BackendUnavailableException(String addOn) {
        super(
                "backend=" + addOn + " needs the " + addOn
                        + " add-on, which is not on the class path. bin/bnode builds it"
                        + " when asked; from Java, depend on org.bnode4j:nn-nd4j as docs/backends.md shows. Or use backend=simd.");
        this.addOn = addOn;
    }

    /** Returns {@code nd4j} or {@code cuda} if what is missing is that add-on, which a launcher can supply. */
    public Optional<String> missingAddOn() {
        return Optional.ofNullable(addOn);
    }
}
