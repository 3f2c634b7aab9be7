package org.bnode4j.nd4j.internal;

import java.util.function.Consumer;
import org.bnode4j.nn.internal.Elementwise;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.scalar.LeakyReLU;
import org.nd4j.linalg.api.ops.impl.scalar.RectifiedLinear;
import org.nd4j.linalg.api.ops.impl.scalar.Step;
import org.nd4j.linalg.api.ops.impl.transforms.floating.Sqrt;
import org.nd4j.linalg.api.ops.impl.transforms.same.Abs;
import org.nd4j.linalg.api.ops.impl.transforms.same.Negative;
import org.nd4j.linalg.api.ops.impl.transforms.same.OneMinus;
import org.nd4j.linalg.api.ops.impl.transforms.same.Sign;
import org.nd4j.linalg.api.ops.impl.transforms.same.Square;
import org.nd4j.linalg.api.ops.impl.transforms.same.TimesOneMinus;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Cos;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Erfc;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Exp;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Log;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Sigmoid;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Sin;
import org.nd4j.linalg.api.ops.impl.transforms.strict.SoftPlus;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Swish;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Tanh;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The {@link Elementwise} functions and their slopes. ND4J's GELUs are approximations and its softplus overflows from 89
 * on, so those two are composed. Its minimum and maximum drop NaN, so clamping goes through its ReLU, which does not.
 */
final class Functions {
    private final Operations ops;
    private final Pool pool;
    private final RectifiedLinear relu = new RectifiedLinear();
    private final LeakyReLU leakyRelu = new LeakyReLU();
    private final Step step = new Step();

    Functions(Operations ops, Pool pool) {
        this.ops = ops;
        this.pool = pool;
    }

    /** Computes {@code function(x)}. {@code out} may be {@code x}. */
    void apply(INDArray out, Elementwise function, INDArray x) {
        switch (function) {
            case ELU -> ops.elu(out, x);
            case RELU -> relu(out, x);
            case LEAKY_RELU -> ops.withScalar(leakyRelu, out, x, Elementwise.LEAK);
            case TANH -> Nd4j.exec(new Tanh(x, out));
            case SIGMOID -> Nd4j.exec(new Sigmoid(x, out));
            case SILU -> Nd4j.exec(new Swish(x, out));
            case GELU ->
                withScratch(x, cdf -> {
                    normalCdf(cdf, x);
                    ops.multiply(out, x, cdf);
                });
            case SOFTPLUS ->
                withScratch(x, tail -> {
                    // softplus(x) = relu(x) + softplus(-|x|)
                    Nd4j.exec(new Abs(x, tail));
                    Nd4j.exec(new Negative(tail, tail));
                    Nd4j.exec(new SoftPlus(tail, tail));
                    relu(out, x);
                    ops.add(out, out, tail);
                });
            case EXP -> Nd4j.exec(new Exp(x, out));
            case LOG -> Nd4j.exec(new Log(x, out));
            case SQRT -> Nd4j.exec(new Sqrt(x, out));
            case SIN -> Nd4j.exec(new Sin(x, out));
            case COS -> Nd4j.exec(new Cos(x, out));
            case ABS -> Nd4j.exec(new Abs(x, out));
        }
    }

    void multiplyBySlope(INDArray gradient, Elementwise function, INDArray at) {
        withScratch(at, slope -> {
            slope(slope, function, at);
            ops.multiply(gradient, gradient, slope);
        });
    }

    private void slope(INDArray out, Elementwise function, INDArray at) {
        switch (function) {
            case ELU -> {
                Nd4j.exec(new Negative(at, out));
                relu(out, out);
                Nd4j.exec(new OneMinus(out, out));
            }
            case RELU -> ops.withScalar(step, out, at, 0);
            case LEAKY_RELU -> {
                ops.withScalar(step, out, at, 0);
                ops.multiply(out, out, ops.scalar(1 - Elementwise.LEAK));
                ops.add(out, out, ops.scalar(Elementwise.LEAK));
            }
            case TANH -> {
                Nd4j.exec(new Square(at, out));
                Nd4j.exec(new OneMinus(out, out));
            }
            case SIGMOID -> Nd4j.exec(new TimesOneMinus(at, out));
            case SILU ->
                withScratch(at, sigmoid -> {
                    Nd4j.exec(new Negative(at, out));
                    Nd4j.exec(new Sigmoid(out, out));
                    ops.multiply(out, out, at);
                    ops.add(out, out, ops.scalar(1));
                    Nd4j.exec(new Sigmoid(at, sigmoid));
                    ops.multiply(out, out, sigmoid);
                });
            case GELU ->
                withScratch(at, cdf -> {
                    Nd4j.exec(new Square(at, out));
                    ops.multiply(out, out, ops.scalar(-0.5));
                    Nd4j.exec(new Exp(out, out));
                    ops.multiply(out, out, at);
                    ops.multiply(out, out, ops.scalar(1 / Math.sqrt(2 * Math.PI)));
                    normalCdf(cdf, at);
                    ops.add(out, out, cdf);
                });
            case SOFTPLUS -> Nd4j.exec(new Sigmoid(at, out));
            case EXP -> out.assign(at);
            case LOG -> ops.divide(out, ops.scalar(1), at);
            case SQRT -> ops.divide(out, ops.scalar(0.5), at);
            case SIN -> Nd4j.exec(new Cos(at, out));
            case COS -> {
                Nd4j.exec(new Sin(at, out));
                Nd4j.exec(new Negative(out, out));
            }
            case ABS -> Nd4j.exec(new Sign(at, out));
        }
    }

    private void relu(INDArray out, INDArray x) {
        ops.withScalar(relu, out, x, 0);
    }

    private void normalCdf(INDArray out, INDArray x) {
        ops.multiply(out, x, ops.scalar(-Math.sqrt(0.5)));
        Nd4j.exec(new Erfc(out, out));
        ops.multiply(out, out, ops.scalar(0.5));
    }

    private void withScratch(INDArray like, Consumer<INDArray> use) {
        pool.lend(like.rows(), like.columns(), scratch -> use.accept(scratch.array));
    }
}
