package org.bnode4j.models.internal;

import java.util.List;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Solver;

/** A model run without noise from a tile's first states, under its controls. It reads no other states and no outputs. */
public final class Rollout {
    private final Model model;
    private final Tile tile;
    private final Dynamics dynamics;
    private final List<Tensor> inputs;
    private final Solve solve;

    public Rollout(Model model, Tile tile, Solver solver) {
        this.model = model;
        this.tile = tile;
        Dynamics system = model.dynamics(tile.tape(), tile.rows(), tile.optional(Signal.PARAMETERS, 0));
        this.dynamics = system;
        this.inputs = model.scaling().has(Signal.CONTROLS)
                ? tile.series(k -> system.input(tile.values(List.of(Signal.CONTROLS), k)))
                : List.of();
        this.solve = new Solve(
                model,
                tile,
                solver,
                (time, state, current) -> system.drift(state, current.isEmpty() ? null : current.get(0)),
                system.initialState(tile.values(List.of(Signal.STATES), 0), tile.optional(Signal.CONTROLS, 0)),
                List.of(inputs));
    }

    public Solve solve() {
        return solve;
    }

    /** Returns the normalised prediction at a sample. */
    public Tensor prediction(int sample) {
        return dynamics.decode(solve.state(sample), inputs.isEmpty() ? null : inputs.get(sample));
    }

    /** Returns {@code states_hat} and {@code outputs_hat}, as far as the model predicts them. */
    public Traces predictions() {
        Traces traces = new Traces(Traces.Detail.PREDICTIONS, tile);
        for (int sample = 0; sample < tile.length(); sample++) {
            Scope scope = tile.tape().scope();
            try (scope) {
                traces.recordPrediction(model.predicted(), sample, prediction(sample));
            }
        }
        return traces;
    }
}
