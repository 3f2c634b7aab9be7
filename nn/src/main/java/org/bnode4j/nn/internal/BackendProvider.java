package org.bnode4j.nn.internal;

import org.bnode4j.nn.Backend;

/** A backend that an add-on offers through {@link java.util.ServiceLoader}. Creating one and asking its name load nothing. */
public interface BackendProvider {
    /** Returns the backend's name in the settings. */
    String name();

    /**
     * Starts the backend.
     *
     * @throws BackendUnavailableException if this machine lacks something that it needs
     */
    Backend start();
}
