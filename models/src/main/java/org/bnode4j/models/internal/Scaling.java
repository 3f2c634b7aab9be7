package org.bnode4j.models.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** The normalisation of each signal that a model uses. It also tells how many variables each has. */
public record Scaling(Map<Signal, Normalization> normalizations) {
    public Scaling {
        normalizations = Map.copyOf(normalizations);
    }

    public Normalization of(Signal signal) {
        return normalizations.getOrDefault(signal, Normalization.NONE);
    }

    public int size(Signal signal) {
        return of(signal).size();
    }

    public boolean has(Signal signal) {
        return size(signal) > 0;
    }

    /** Returns the same without the signals that are not given. */
    public Scaling only(Collection<Signal> signals) {
        Map<Signal, Normalization> kept = new HashMap<>(normalizations);
        kept.keySet().retainAll(signals);
        return new Scaling(kept);
    }
}
