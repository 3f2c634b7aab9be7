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
    private final Map<String, Mlp> chains = new LinkedHashMap<>();

    /** Returns {@code max(depth, 2)} affine maps, named {@code <prefix>.0}, {@code <prefix>.2} and so on. */
    public Mlp mlp(String prefix, int inputs, int width, int outputs, int depth, Activation activation) {
        int count = Math.max(depth, 2);
        List<Dense> chain = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            chain.add(dense(prefix + "." + 2 * i, i == 0 ? inputs : width, i == count - 1 ? outputs : width, true));
        }
        Mlp mlp = new Mlp(chain, activation);
        chains.put(prefix, mlp);
        return mlp;
    }

    public Dense dense(String name, int inputs, int outputs, boolean hasBias) {
        Dense layer = new Dense(inputs, outputs, hasBias);
        layers.put(name, layer);
        return layer;
    }

    /** Returns the networks by tensor prefix. A layer that is part of none is a network of its own. */
    public Map<String, Mlp> whole() {
        Map<String, Mlp> all = new LinkedHashMap<>(chains);
        layers.forEach((name, layer) -> {
            if (chains.values().stream().noneMatch(chain -> chain.layers().contains(layer))) {
                all.put(name.replaceFirst("\\.0$", ""), new Mlp(List.of(layer), Activation.IDENTITY));
            }
        });
        return all;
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
