package org.bnode4j.nd4j.internal;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.BaseActivationFunction;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Erfc;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * GELU with the error function, for Deeplearning4j, which has only approximations of it. Saved networks name this class,
 * so its name must stay.
 */
public final class ExactGelu extends BaseActivationFunction {
    private static final long serialVersionUID = 1L;

    @Override
    public INDArray getActivation(INDArray in, boolean training) {
        return in.muli(normalCdf(in));
    }

    @Override
    public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
        INDArray density = Transforms.exp(in.mul(in).muli(-0.5), false).divi(Math.sqrt(2 * Math.PI));
        return new Pair<>(density.muli(in).addi(normalCdf(in)).muli(epsilon), null);
    }

    private static INDArray normalCdf(INDArray x) {
        INDArray scaled = x.mul(-Math.sqrt(0.5));
        return Nd4j.exec(new Erfc(scaled, scaled)).muli(0.5);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ExactGelu;
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return "exactgelu";
    }
}
