package org.bnode4j.nd4j;

import org.bnode4j.nn.Backend;
import org.bnode4j.nn.BackendContract;

class Nd4jBackendTest extends BackendContract {
    private final Backend backend = Nd4jBackend.start();

    @Override
    protected Backend backend() {
        return backend;
    }
}
