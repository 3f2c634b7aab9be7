package org.bnode4j.nd4j;

import org.bnode4j.nn.Dense;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.params.DefaultParamInitializer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Copies one layer's numbers. Deeplearning4j's weight is (inputs, outputs), the transpose of ours. */
final class Weights {
    private static final String WEIGHT = DefaultParamInitializer.WEIGHT_KEY;
    private static final String BIAS = DefaultParamInitializer.BIAS_KEY;

    private Weights() {}

    static Dense read(Layer from) {
        INDArray weight = from.getParam(WEIGHT);
        Dense layer =
                new Dense(weight.rows(), weight.columns(), from.paramTable().containsKey(BIAS));
        layer.setWeight(weight.transpose().dup('c').data().asDouble());
        if (layer.hasBias()) {
            layer.setBias(from.getParam(BIAS).dup('c').data().asDouble());
        }
        return layer;
    }

    /** Writes in place, as the layer's arrays are views of its network's one vector. */
    static void write(Dense from, Layer into) {
        into.getParam(WEIGHT)
                .assign(matrix(from.weight(), from.outputs(), from.inputs()).transpose());
        if (from.hasBias()) {
            INDArray bias = into.getParam(BIAS);
            bias.assign(matrix(from.bias(), 1, from.outputs()).reshape(bias.shape()));
        }
    }

    private static INDArray matrix(double[] values, long rows, long columns) {
        return Nd4j.create(values, new long[] {rows, columns}, new long[] {columns, 1}, 'c', DataType.DOUBLE);
    }
}
