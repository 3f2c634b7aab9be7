package org.bnode4j.nn.internal.plain;

import static org.bnode4j.nn.internal.plain.PlainBuffer.target;
import static org.bnode4j.nn.internal.plain.PlainBuffer.values;

import java.util.Arrays;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;

/** A layer in float64. Each inner loop adds a multiple of one array to another, which the JIT vectorises. */
final class PlainDense implements DenseKernel {
    private final int inputs;
    private final int outputs;
    private final double[][] byInput;
    private final double[][] byOutput;
    private final double[] bias;
    private final double[][] weightGradient;
    private final double[] biasGradient;

    PlainDense(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.byInput = new double[inputs][outputs];
        this.byOutput = new double[outputs][inputs];
        this.bias = new double[outputs];
        this.weightGradient = new double[outputs][inputs];
        this.biasGradient = new double[outputs];
    }

    @Override
    public void load(double[] weight, double[] bias) {
        for (int o = 0; o < outputs; o++) {
            for (int i = 0; i < inputs; i++) {
                byInput[i][o] = weight[o * inputs + i];
                byOutput[o][i] = weight[o * inputs + i];
            }
        }
        System.arraycopy(bias, 0, this.bias, 0, outputs);
    }

    @Override
    public void forward(Buffer out, Buffer x) {
        for (int row = 0; row < x.rows(); row++) {
            System.arraycopy(bias, 0, values(out), row * outputs, outputs);
        }
        addProduct(values(out), values(x), byInput);
    }

    @Override
    public void backward(Buffer out, boolean add, Buffer gradient) {
        addProduct(target(out, add), values(gradient), byOutput);
    }

    @Override
    public void accumulate(Buffer gradient, Buffer x) {
        double[] slopes = values(gradient);
        double[] input = new double[inputs];
        for (int row = 0; row < x.rows(); row++) {
            System.arraycopy(values(x), row * inputs, input, 0, inputs);
            for (int o = 0; o < outputs; o++) {
                addScaled(weightGradient[o], slopes[row * outputs + o], input);
                biasGradient[o] += slopes[row * outputs + o];
            }
        }
    }

    @Override
    public void addGradientsTo(double[] into, int offset, boolean withBias) {
        for (int o = 0; o < outputs; o++) {
            for (int i = 0; i < inputs; i++) {
                into[offset + o * inputs + i] += weightGradient[o][i];
            }
            if (withBias) {
                into[offset + outputs * inputs + o] += biasGradient[o];
            }
        }
    }

    @Override
    public void clearGradients() {
        for (double[] row : weightGradient) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(biasGradient, 0);
    }

    private static void addProduct(double[] out, double[] left, double[][] right) {
        double[] sum = new double[right[0].length];
        for (int row = 0; row < left.length / right.length; row++) {
            System.arraycopy(out, row * sum.length, sum, 0, sum.length);
            for (int k = 0; k < right.length; k++) {
                addScaled(sum, left[row * right.length + k], right[k]);
            }
            System.arraycopy(sum, 0, out, row * sum.length, sum.length);
        }
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
