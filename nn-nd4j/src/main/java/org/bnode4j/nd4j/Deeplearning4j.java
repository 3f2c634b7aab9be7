package org.bnode4j.nd4j;

import java.util.ArrayList;
import java.util.List;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Mlp;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** Copies networks to and from Deeplearning4j. For one that is no {@link Mlp}, see {@link LinkedNetwork}. */
public final class Deeplearning4j {
    private Deeplearning4j() {}

    /**
     * Returns an initialised copy. Its last layer is an {@link OutputLayer} with the mean squared error, so that it can be
     * fitted. {@link DataType#DOUBLE} keeps every bit of the weights.
     */
    public static MultiLayerNetwork toMultiLayerNetwork(Mlp mlp, DataType type) {
        List<Dense> layers = mlp.layers();
        NeuralNetConfiguration.ListBuilder list =
                new NeuralNetConfiguration.Builder().dataType(type).list();
        for (Dense hidden : layers.subList(0, layers.size() - 1)) {
            list.layer(new DenseLayer.Builder()
                    .hasBias(hidden.hasBias())
                    .nIn(hidden.inputs())
                    .nOut(hidden.outputs())
                    .activation(Activations.theirs(mlp.activation()))
                    .build());
        }
        Dense last = layers.get(layers.size() - 1);
        list.layer(new OutputLayer.Builder(LossFunction.MSE)
                .hasBias(last.hasBias())
                .nIn(last.inputs())
                .nOut(last.outputs())
                .activation(Activations.theirs(Activation.IDENTITY))
                .build());
        MultiLayerNetwork network = new MultiLayerNetwork(list.build());
        network.init();
        for (int i = 0; i < layers.size(); i++) {
            Weights.write(layers.get(i), network.getLayer(i));
        }
        return network;
    }

    /**
     * Returns a copy of an initialised network of dense layers with one {@link Activation} between them and none after
     * the last.
     *
     * @throws IllegalArgumentException naming the first layer that does not fit
     */
    public static Mlp toMlp(MultiLayerNetwork network) {
        List<FeedForward.Stage> stages = FeedForward.stages(network);
        List<Dense> layers = new ArrayList<>();
        Activation hidden = stages.size() < 2
                ? Activation.IDENTITY
                : Activations.ours(stages.get(0).activation()).orElse(Activation.IDENTITY);
        for (FeedForward.Stage stage : stages) {
            Activation expected = layers.size() == stages.size() - 1 ? Activation.IDENTITY : hidden;
            if (!stage.dense() || !Activations.theirs(expected).equals(stage.activation())) {
                throw FeedForward.refusal(
                        stage.index(),
                        stage.dense() ? "has the activation " + stage.activation() : "has no weights",
                        "An Mlp is dense layers with one of our activations between them and none after the last;"
                                + " LinkedNetwork takes more");
            }
            layers.add(Weights.read(stage.layer()));
        }
        return new Mlp(layers, hidden);
    }
}
