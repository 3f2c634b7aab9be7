package org.bnode4j.nd4j;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tensor;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;

/**
 * A feed-forward {@link MultiLayerNetwork} as a differentiable function of tensors, such as the field of an equation.
 * It computes what the network's {@code output} does, so without dropout, on any backend and with any gradient method.
 * It works on a copy of the weights, which {@link #writeBack} returns to the network.
 */
public final class LinkedNetwork {
    private final List<UnaryOperator<Tensor>> steps = new ArrayList<>();
    private final Map<Dense, Layer> origins = new LinkedHashMap<>();
    private final Layers layers;

    private LinkedNetwork(MultiLayerNetwork network) {
        for (FeedForward.Stage stage : FeedForward.stages(network)) {
            if (stage.dense()) {
                Dense layer = Weights.read(stage.layer());
                origins.put(layer, stage.layer());
                steps.add(layer::apply);
            }
            steps.add(Activations.function(stage.activation())
                    .orElseThrow(() -> FeedForward.refusal(
                            stage.index(), "has the activation " + stage.activation(), "Use " + Activations.KNOWN)));
        }
        layers = new Layers(List.copyOf(origins.keySet()));
    }

    /**
     * Copies an initialised network of dense, output, activation, loss and dropout layers.
     *
     * @throws IllegalArgumentException naming the first layer or activation of another kind
     */
    public static LinkedNetwork of(MultiLayerNetwork network) {
        return new LinkedNetwork(network);
    }

    /** Maps (rows, inputs) to (rows, outputs). */
    public Tensor apply(Tensor x) {
        try (Scope scope = x.tape().scope()) {
            Tensor value = x;
            for (UnaryOperator<Tensor> step : steps) {
                value = step.apply(value);
            }
            return scope.keep(value);
        }
    }

    /** Returns the copy of the weights, to take gradients of and to train. */
    public Layers layers() {
        return layers;
    }

    /** Sets the network's weights to those of {@link #layers()}. */
    public void writeBack() {
        origins.forEach(Weights::write);
    }
}
