package org.bnode4j.nd4j;

import org.bnode4j.nd4j.internal.AddOn;
import org.bnode4j.nn.Backend;

/** The float32 backend that works on whole batches through ND4J. It pays for wide networks. */
public final class Nd4jBackend {
    private Nd4jBackend() {}

    /**
     * Loads ND4J, which takes a second or two the first time. The backend is named {@code cuda} if ND4J's CUDA build is on
     * the class path, and else {@code nd4j}. Its tapes hold native memory, so close them.
     *
     * @throws RuntimeException if a driver, a device or a native library is missing, with a message that says which
     */
    public static Backend start() {
        return new AddOn().start();
    }
}
