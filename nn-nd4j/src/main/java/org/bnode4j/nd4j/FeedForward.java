package org.bnode4j.nd4j;

import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.activations.IActivation;

/** Reads what a Deeplearning4j network computes at inference, and refuses what we would compute otherwise. */
final class FeedForward {
    /** One of the network's layers: an affine map if it is {@code dense}, and then an activation. */
    record Stage(int index, Layer layer, boolean dense, IActivation activation) {}

    private FeedForward() {}

    static List<Stage> stages(MultiLayerNetwork network) {
        if (!network.isInitCalled()) {
            throw new IllegalArgumentException("The network has no weights yet. Call its init() first.");
        }
        List<Stage> stages = new ArrayList<>();
        for (int i = 0; i < network.getnLayers(); i++) {
            Layer layer = network.getLayer(i);
            org.deeplearning4j.nn.conf.layers.Layer kind = layer.conf().getLayer();
            if (network.getLayerWiseConfigurations().getInputPreProcess(i) != null) {
                throw refusal(i, "has an input preprocessor", "Give the network flat rows of numbers instead");
            }
            if (kind instanceof DenseLayer dense && dense.hasLayerNorm()) {
                throw refusal(i, "has layer normalisation", "Build it without");
            }
            if (kind.getClass() == DenseLayer.class || kind.getClass() == OutputLayer.class) {
                stages.add(new Stage(i, layer, true, ((BaseLayer) kind).getActivationFn()));
            } else if (kind instanceof ActivationLayer activation) {
                stages.add(new Stage(i, layer, false, activation.getActivationFn()));
            } else if (kind instanceof LossLayer loss) {
                stages.add(new Stage(i, layer, false, loss.getActivationFn()));
            } else if (!(kind instanceof DropoutLayer)) {
                throw refusal(
                        i,
                        "is a " + kind.getClass().getSimpleName(),
                        "Use only DenseLayer, OutputLayer, ActivationLayer, LossLayer and DropoutLayer");
            }
        }
        return stages;
    }

    static IllegalArgumentException refusal(int layer, String finding, String remedy) {
        return new IllegalArgumentException(
                "Layer " + layer + " of the network " + finding + ", which cannot be converted. " + remedy + ".");
    }
}
