package org.bnode4j.nd4j.internal;

import static org.bnode4j.nd4j.internal.Matrix.array;

import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;

/** A layer as three matrix products. Its gradients are summed where the arrays live, and read once. */
final class Nd4jDense implements DenseKernel, AutoCloseable {
    private final Operations ops;
    private final Matrix weight;
    private final Matrix bias;
    private final Matrix weightGradient;
    private final Matrix biasGradient;
    private final Matrix biasTerm;

    Nd4jDense(Operations ops, int inputs, int outputs) {
        this.ops = ops;
        this.weight = new Matrix(outputs, inputs);
        this.bias = new Matrix(1, outputs);
        this.weightGradient = new Matrix(outputs, inputs);
        this.biasGradient = new Matrix(1, outputs);
        this.biasTerm = new Matrix(1, outputs);
        clearGradients();
    }

    @Override
    public void load(double[] weight, double[] bias) {
        this.weight.write(weight);
        this.bias.write(bias);
    }

    @Override
    public void forward(Buffer out, Buffer x) {
        ops.product(array(out), false, array(x), false, weight.array, true);
        ops.add(array(out), array(out), bias.array);
    }

    @Override
    public void backward(Buffer out, boolean add, Buffer gradient) {
        ops.product(array(out), add, array(gradient), false, weight.array, false);
    }

    @Override
    public void accumulate(Buffer gradient, Buffer x) {
        ops.product(weightGradient.array, true, array(gradient), true, array(x), false);
        ops.sum(biasTerm.array, array(gradient), 0);
        ops.add(biasGradient.array, biasGradient.array, biasTerm.array);
    }

    @Override
    public void addGradientsTo(double[] into, int offset, boolean withBias) {
        add(into, offset, weightGradient.read());
        if (withBias) {
            add(into, offset + weight.rows() * weight.columns(), biasGradient.read());
        }
    }

    @Override
    public void clearGradients() {
        ops.fill(weightGradient.array, 0);
        ops.fill(biasGradient.array, 0);
    }

    @Override
    public void close() {
        weight.close();
        bias.close();
        weightGradient.close();
        biasGradient.close();
        biasTerm.close();
    }

    private static void add(double[] into, int offset, float[] values) {
        for (int i = 0; i < values.length; i++) {
            into[offset + i] += values[i];
        }
    }
}
