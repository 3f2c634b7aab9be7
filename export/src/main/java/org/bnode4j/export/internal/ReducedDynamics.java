package org.bnode4j.export.internal;

import org.bnode4j.models.internal.Dynamics;
import org.bnode4j.models.internal.Model;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** A model's traced dynamics, whose state and input are values of the graph without the masked channels. */
final class ReducedDynamics {
    final Channels state;
    final Channels input;
    private final Tracer tracer;
    private final Algebra algebra;
    private final Dynamics whole;

    ReducedDynamics(Tracer tracer, Model model, @Nullable Tensor parameters) {
        this.tracer = tracer;
        this.algebra = tracer.algebra;
        this.whole = model.dynamics(tracer.tape, 1, parameters);
        this.state = Channels.ofState(model);
        this.input = Channels.ofInput(model);
    }

    String initialState(Tensor states, @Nullable Tensor controls) {
        return cut(whole.initialState(states, controls), state);
    }

    @Nullable
    String input(@Nullable Tensor controls) {
        return controls == null ? null : cut(whole.input(controls), input);
    }

    String derivative(Symbol now, @Nullable String held) {
        Symbol.Extent batch = Symbol.Extent.BATCH;
        return cut(whole.derivative(pad(now, state), held == null ? null : pad(held, input, batch)), state);
    }

    Tensor decode(String now, @Nullable String held, Symbol.Extent extent) {
        return whole.decode(pad(now, state, extent), held == null ? null : pad(held, input, extent));
    }

    private String cut(Tensor tensor, Channels channels) {
        return algebra.name(algebra.select(tracer.symbol(tensor), channels.places()));
    }

    private Tensor pad(String value, Channels channels, Symbol.Extent extent) {
        return pad(new Symbol.Named(value, extent, channels.count()), channels);
    }

    private Tensor pad(Symbol value, Channels channels) {
        return tracer.tensor(algebra.embed(value, channels.places(), channels.size()));
    }
}
