package org.bnode4j.nn;

import java.util.List;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;
import org.bnode4j.nn.internal.Elementwise;
import org.jspecify.annotations.Nullable;

/** One tape's copy of a layer, and the operation that applies it. */
final class LoadedLayer {
    private final Dense layer;
    private final DenseKernel kernel;
    private long version = -1;
    private boolean hasGradient;

    LoadedLayer(Dense layer, DenseKernel kernel) {
        this.layer = layer;
        this.kernel = kernel;
    }

    void refresh() {
        if (version != layer.version) {
            kernel.load(layer.weight, layer.bias);
            version = layer.version;
        }
    }

    /** Applies the layer and, in place, a function whose slope follows from its value. */
    Tensor apply(Tensor x, @Nullable Elementwise function) {
        Graph graph = x.graph;
        Buffer input = graph.value(x);
        Buffer output = graph.allocate(x.rows(), layer.outputs());
        kernel.forward(output, input);
        if (function != null) {
            graph.kernels.apply(output, function, output);
        }
        Tensor result = graph.wrap(output, true);
        if (result.tracked) {
            graph.record(result, function == null ? List.of(x) : List.of(x, result), gradient -> {
                if (function != null) {
                    graph.kernels.multiplyBySlope(gradient, function, output);
                }
                if (graph.gradientFloor == 0) {
                    kernel.accumulate(gradient, input);
                    hasGradient = true;
                }
                graph.contribute(x, (out, add) -> kernel.backward(out, add, gradient));
                graph.free(gradient);
            });
        }
        return result;
    }

    void addGradientsTo(double[] into, int offset) {
        if (hasGradient) {
            kernel.addGradientsTo(into, offset, layer.hasBias());
        }
    }

    void clearGradients() {
        if (hasGradient) {
            kernel.clearGradients();
            hasGradient = false;
        }
    }
}
