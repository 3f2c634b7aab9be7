package org.bnode4j.export.internal;

import java.util.Map;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.ode.Solver;

/** Predicts with a run's model and solver. */
record EngineSimulator(Signature signature, Engine engine, Solver solver) implements Simulator {
    @Override
    public Map<Signal, double[]> simulate(Windows windows) {
        return engine.predict(windows, solver);
    }

    @Override
    public void close() {
        engine.close();
    }
}
