package org.bnode4j.models.internal;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** A NODE or a BNODE. Many threads may run it at once, but none may change its weights meanwhile. */
public interface Model {
    Architecture architecture();

    /** Returns the normalisation of the signals that this model uses. */
    Scaling scaling();

    Networks networks();

    /** Returns the layers by tensor prefix, such as {@code decoder.net.0}, always in one order. */
    default Map<String, Dense> namedLayers() {
        return networks().byName();
    }

    /** Returns what {@link Dynamics#decode} gives, in order: states, outputs or both. */
    List<Signal> predicted();

    /** Returns how many units of the model's own time pass in one unit of the data's. */
    double timeScale();

    void initialize(Initialization.Choice choice, RandomGenerator random);

    /** Returns the model without noise, for a number of trajectories with their normalised parameters. */
    Dynamics dynamics(Tape tape, int rows, @Nullable Tensor parameters);

    /** Returns what is stored beside weights and normalisations. */
    default Map<String, StoredTensor> extras() {
        return Map.of();
    }

    /** Takes back what {@link #extras} gave, from all stored tensors. */
    default void restoreExtras(Map<String, StoredTensor> stored) {}

    default Layers layers() {
        return new Layers(List.copyOf(namedLayers().values()));
    }
}
