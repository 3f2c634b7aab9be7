package org.bnode4j.nn;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a computation whose tensors are freed when it closes, apart from those that it keeps. What the backward
 * pass needs stays in any case, so a scope changes no result. Scopes nest, and belong in try-with-resources.
 */
public final class Scope implements AutoCloseable {
    private final Graph graph;
    private final @Nullable Scope parent;
    private final List<Tensor> owned = new ArrayList<>();
    private final @Nullable List<Graph.Step> steps;
    private int firstStep;

    Scope(Graph graph, @Nullable Scope parent) {
        this.graph = graph;
        this.parent = parent;
        this.steps = graph.steps;
        this.firstStep = steps == null ? 0 : steps.size();
    }

    void own(Tensor tensor) {
        owned.add(tensor);
    }

    /** Hands a tensor to the enclosing scope, and returns it. */
    public Tensor keep(Tensor tensor) {
        graph.hold(tensor);
        Objects.requireNonNull(parent).own(tensor);
        return tensor;
    }

    /** Hands tensors to the enclosing scope, and returns them. */
    public List<Tensor> keep(List<Tensor> tensors) {
        tensors.forEach(this::keep);
        return tensors;
    }

    /** Frees this scope's tensors now, apart from those given. A loop calls it with what the next round needs. */
    public void sweep(List<Tensor> live) {
        live.forEach(graph::hold);
        releaseOwned();
        owned.addAll(live);
        firstStep = steps == null ? 0 : steps.size();
    }

    /**
     * Drops what was recorded since this scope opened or last swept, as for a rejected step. The tensors made meanwhile
     * keep their values, but no gradient passes through them.
     */
    public void forget() {
        if (steps != null) {
            graph.discard(steps, firstStep);
        }
    }

    @Override
    public void close() {
        releaseOwned();
        if (graph.scope == this && parent != null) {
            graph.scope = parent;
        }
    }

    private void releaseOwned() {
        for (int i = 0; i < owned.size(); i++) {
            graph.release(owned.get(i));
        }
        owned.clear();
    }
}
