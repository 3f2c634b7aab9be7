package org.bnode4j.nn.internal;

/** A backend's copy of one layer's weights, with the sum of their gradients. Weights are (outputs, inputs), row by row. */
public interface DenseKernel {
    void load(double[] weight, double[] bias);

    /** Computes {@code x * transpose(weight) + bias}. */
    void forward(Buffer out, Buffer x);

    /** Computes {@code gradient * weight}. */
    void backward(Buffer out, boolean add, Buffer gradient);

    /** Adds to the sums of the weight's and the bias's gradients. */
    void accumulate(Buffer gradient, Buffer x);

    /** Adds the weight's sums and then, if asked, the bias's to an array. */
    void addGradientsTo(double[] into, int offset, boolean withBias);

    void clearGradients();
}
