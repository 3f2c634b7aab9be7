package org.bnode4j.nn;

class PlainBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return Backend.plain();
    }
}
