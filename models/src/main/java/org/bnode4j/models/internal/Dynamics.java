package org.bnode4j.models.internal;

import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A model as a state-space system without noise. Controls, states and results are normalised, and time is the data's. The
 * state is the model's own: latent for a BNODE. Controls and inputs are null where the model has none.
 */
public interface Dynamics {
    Tensor initialState(Tensor states, @Nullable Tensor controls);

    /** Turns one sample's controls into the input of {@link #derivative} and {@link #decode}. */
    Tensor input(Tensor controls);

    Tensor derivative(Tensor state, @Nullable Tensor input);

    /** Returns {@link Model#predicted()}, side by side. */
    Tensor decode(Tensor state, @Nullable Tensor input);
}
