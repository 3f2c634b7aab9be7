package org.bnode4j.export.internal;

import java.util.Map;

/** One graph of an export: how to build it, and what it must compute. */
interface Blueprint {
    String name();

    void trace(Tracer tracer);

    /** Returns inputs and the engine's outputs for them, flat and by port. The inputs may include unused ones. */
    Example example(Draws draws);

    /** Values by the name of their port. */
    record Example(Map<String, double[]> inputs, Map<String, double[]> outputs) {}
}
