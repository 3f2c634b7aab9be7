package org.bnode4j.models.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** Builds a model's networks and collects their layers under the names that PyTorch would give them. */
public final class Networks {
    /** The most layers, and the greatest width, that settings may ask for. */
    public static final int MAX_LAYERS = 64;

    public static final int MAX_WIDTH = 8192;

    private final Map<String, Dense> layers = new LinkedHashMap<>();

    /** Returns {@code max(depth, 2)} affine maps, named {@code <prefix>.0}, {@code <prefix>.2} and so on. */
    public Mlp mlp(String prefix, int inputs, int width, int outputs, int depth, Activation activation) {
        int count = Math.max(depth, 2);
        List<Dense> chain = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            chain.add(dense(prefix + "." + 2 * i, i == 0 ? inputs : width, i == count - 1 ? outputs : width, true));
        }
        return new Mlp(chain, activation);
    }

    public Dense dense(String name, int inputs, int outputs, boolean hasBias) {
        Dense layer = new Dense(inputs, outputs, hasBias);
        layers.put(name, layer);
        return layer;
    }

    public Map<String, Dense> byName() {
        return Collections.unmodifiableMap(layers);
    }

    /** Sets the tensors that are there side by side. */
    public static Tensor join(Tensor first, @Nullable Tensor second, @Nullable Tensor third) {
        List<Tensor> parts = new ArrayList<>(3);
        parts.add(first);
        if (second != null) {
            parts.add(second);
        }
        if (third != null) {
            parts.add(third);
        }
        return Tensor.concat(parts);
    }
}
