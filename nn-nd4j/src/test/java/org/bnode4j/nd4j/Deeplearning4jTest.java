package org.bnode4j.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.bnode4j.nd4j.Numbers.assertClose;
import static org.bnode4j.nd4j.Numbers.random;
import static org.bnode4j.nd4j.Numbers.rowByRow;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.preprocessor.RnnToFeedForwardPreProcessor;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationGELU;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationMish;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSELU;
import org.nd4j.linalg.activations.impl.ActivationSoftSign;
import org.nd4j.linalg.activations.impl.ActivationSoftmax;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

class Deeplearning4jTest {
    private static final double[][] X = random(1, 6, 3);

    private static double[] ours(UnaryOperator<Tensor> network) {
        try (Tape tape = Backend.plain().newTape()) {
            return network.apply(tape.constant(X)).toArray();
        }
    }

    private static double[] theirs(MultiLayerNetwork network) {
        return rowByRow(network.output(Nd4j.createFromArray(X)));
    }

    private static NeuralNetConfiguration.ListBuilder list(Layer... layers) {
        return new NeuralNetConfiguration.Builder()
                .seed(2)
                .biasInit(0.2)
                .dataType(DataType.DOUBLE)
                .list(layers);
    }

    private static MultiLayerNetwork network(Layer... layers) {
        MultiLayerNetwork network = new MultiLayerNetwork(list(layers).build());
        network.init();
        return network;
    }

    private static DenseLayer dense(int inputs, int outputs, IActivation activation) {
        return new DenseLayer.Builder()
                .nIn(inputs)
                .nOut(outputs)
                .activation(activation)
                .build();
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void aCopyComputesTheSameAndComesBackFromAFileUnchanged(Activation activation, @TempDir File folder)
            throws IOException {
        Mlp mlp = Mlp.random(new Random(3), activation, 3, 5, 4, 2);
        MultiLayerNetwork network = Deeplearning4j.toMultiLayerNetwork(mlp, DataType.DOUBLE);
        assertClose(theirs(network), ours(mlp::apply), 1e-7);

        File file = new File(folder, "network.zip");
        network.save(file);
        Mlp back = Deeplearning4j.toMlp(MultiLayerNetwork.load(file, false));
        assertThat(back.activation()).isEqualTo(activation);
        assertThat(new Layers(back.layers()).values()).containsExactly(new Layers(mlp.layers()).values());
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void aCopyHasOurGradient(Activation activation) {
        Mlp mlp = Mlp.random(new Random(4), activation, 3, 5, 2);
        MultiLayerNetwork network = Deeplearning4j.toMultiLayerNetwork(mlp, DataType.DOUBLE);
        network.setInput(Nd4j.createFromArray(X));
        network.setLabels(Nd4j.zeros(DataType.DOUBLE, X.length, 2));
        network.computeGradientAndScore();
        try (Tape tape = Backend.plain().newTape()) {
            // Deeplearning4j takes the mean over the outputs here, and over the rows only when it updates.
            tape.backward(mlp.apply(tape.constant(X)).squared().times(0.5));
            assertClose(rowByRow(network.gradient().gradient()), tape.gradient(new Layers(mlp.layers())), 1e-7);
        }
    }

    @Test
    void layersOfWidthOneAndWithoutBiasSurviveInFloat32() {
        List<Dense> layers = List.of(new Dense(3, 1, true), new Dense(1, 4, false), new Dense(4, 1, false));
        layers.forEach(layer -> layer.randomize(new Random(5)));
        Mlp mlp = new Mlp(layers, Activation.TANH);
        MultiLayerNetwork network = Deeplearning4j.toMultiLayerNetwork(mlp, DataType.FLOAT);
        assertClose(theirs(network), ours(mlp::apply), 2e-6);
        assertClose(new Layers(Deeplearning4j.toMlp(network).layers()).values(), new Layers(layers).values(), 1e-7);
    }

    static Stream<IActivation> activationsThatWeCompose() {
        return Stream.of(
                new ActivationLReLU(0.25),
                new ActivationELU(0.5),
                new ActivationSELU(),
                new ActivationSoftSign(),
                new ActivationMish(),
                new ActivationGELU());
    }

    @ParameterizedTest
    @MethodSource("activationsThatWeCompose")
    void aLinkedNetworkComputesWhatTheOriginalDoesBeforeAndAfterAChange(IActivation activation) {
        MultiLayerNetwork network = network(
                dense(3, 7, activation),
                new DropoutLayer.Builder(0.5).nIn(7).nOut(7).build(),
                dense(7, 2, new ActivationIdentity()),
                new ActivationLayer(activation),
                new LossLayer.Builder(LossFunction.MSE)
                        .activation(new ActivationTanH())
                        .build());
        LinkedNetwork linked = LinkedNetwork.of(network);
        assertClose(ours(linked::apply), theirs(network), 1e-7);

        linked.layers().set(random(6, 1, linked.layers().size())[0]);
        linked.writeBack();
        assertClose(ours(linked::apply), theirs(network), 1e-7);
    }

    @Test
    void whatWeWouldComputeOtherwiseIsRefusedByLayer() {
        IActivation tanh = new ActivationTanH();
        assertRefused(
                network(
                        dense(3, 3, tanh),
                        new BatchNormalization.Builder().nIn(3).nOut(3).build()),
                "Layer 1 of the network is a BatchNormalization");
        assertRefused(
                network(dense(3, 3, new ActivationSoftmax())), "Layer 0 of the network has the activation softmax");
        assertRefused(network(dense(3, 3, new ActivationReLU(6.0, null, null))), "has the activation relu");
        assertRefused(network(dense(3, 3, new ActivationGELU(true))), "not its precise form");
        assertRefused(
                network(new DenseLayer.Builder()
                        .hasLayerNorm(true)
                        .nIn(3)
                        .nOut(3)
                        .build()),
                "layer normalisation");
        MultiLayerNetwork reshaping = new MultiLayerNetwork(list(dense(3, 3, tanh))
                .inputPreProcessor(0, new RnnToFeedForwardPreProcessor())
                .build());
        assertRefused(reshaping, "Call its init() first");
        reshaping.init();
        assertRefused(reshaping, "has an input preprocessor");
    }

    private static void assertRefused(MultiLayerNetwork network, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LinkedNetwork.of(network))
                .withMessageContaining(message);
        assertThatIllegalArgumentException().isThrownBy(() -> Deeplearning4j.toMlp(network));
    }

    @Test
    void anMlpHasOneActivationAndNoneAtItsEnd() {
        IActivation tanh = new ActivationTanH();
        for (MultiLayerNetwork network : List.of(
                network(dense(3, 3, tanh), dense(3, 3, tanh)),
                network(dense(3, 3, tanh), dense(3, 3, new ActivationELU()), dense(3, 3, new ActivationIdentity())),
                network(dense(3, 3, tanh), new ActivationLayer(tanh), dense(3, 3, new ActivationIdentity())))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Deeplearning4j.toMlp(network))
                    .withMessageContainingAll("Layer 1", "LinkedNetwork");
        }
    }
}
