package org.bnode4j.nn.internal.simd;

import static org.bnode4j.nn.internal.simd.Block.LANES;
import static org.bnode4j.nn.internal.simd.Block.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.bnode4j.nn.internal.Elementwise;

/** The elementwise functions and their slopes, each as a few passes over blocks that stay in the first cache. */
final class Functions {
    private static final float LEAK = (float) Elementwise.LEAK;

    private final Arena arena;

    Functions(Arena arena) {
        this.arena = arena;
    }

    void apply(Block out, Elementwise function, Block x) {
        switch (function) {
            case ELU -> Transcendentals.elu(out, x);
            case RELU -> scaleWhereNotPositive(out, x, x, 0);
            case LEAKY_RELU -> scaleWhereNotPositive(out, x, x, LEAK);
            case EXP -> Transcendentals.exp(out, x, 1);
            case LOG -> Transcendentals.log(out, x);
            case SIGMOID -> sigmoid(out, x);
            case TANH, SILU, GELU, SOFTPLUS -> applyWithScratch(out, function, x);
            case SQRT, SIN, COS, ABS -> {
                for (int row = 0; row < out.rows(); row++) {
                    for (int column = 0; column < out.columns(); column++) {
                        out.data[out.row(row) + column] = (float) function.value(x.data[x.row(row) + column]);
                    }
                }
            }
        }
    }

    void multiplyBySlope(Block gradient, Elementwise function, Block at) {
        switch (function) {
            case ELU -> multiplyByEluSlope(gradient, at);
            case RELU -> scaleWhereNotPositive(gradient, gradient, at, 0);
            case LEAKY_RELU -> scaleWhereNotPositive(gradient, gradient, at, LEAK);
            case EXP -> Sweeps.multiply(gradient, gradient, at);
            case LOG -> Sweeps.divide(gradient, gradient, at);
            case SIGMOID, TANH, SILU, GELU, SOFTPLUS -> {
                Block slope = scratch(at);
                slope(slope, function, at);
                Sweeps.multiply(gradient, gradient, slope);
                arena.release(slope);
            }
            case SQRT, SIN, COS, ABS -> {
                for (int row = 0; row < at.rows(); row++) {
                    for (int column = 0; column < at.columns(); column++) {
                        gradient.data[gradient.row(row) + column] *=
                                (float) function.slope(at.data[at.row(row) + column]);
                    }
                }
            }
        }
    }

    private void applyWithScratch(Block out, Elementwise function, Block x) {
        Block part = scratch(x);
        if (function == Elementwise.TANH) {
            scaledMagnitude(part, x, -2);
            Transcendentals.elu(part, part);
            finishTanh(out, x, part);
        } else if (function == Elementwise.SOFTPLUS) {
            scaledMagnitude(part, x, 1);
            Transcendentals.exp(part, part, -1);
            finishSoftplus(out, x, part);
        } else {
            if (function == Elementwise.SILU) {
                sigmoid(part, x);
            } else {
                bell(part, x);
                normalCdf(part, x, part);
            }
            Sweeps.multiply(out, x, part);
        }
        arena.release(part);
    }

    private void slope(Block out, Elementwise function, Block at) {
        Block part = scratch(at);
        switch (function) {
            case TANH -> {
                Sweeps.multiply(out, at, at);
                Sweeps.affine(out, out, -1, 1);
            }
            case SIGMOID -> {
                Sweeps.affine(out, at, -1, 1);
                Sweeps.multiply(out, out, at);
            }
            case SILU -> {
                sigmoid(out, at);
                Sweeps.affine(part, out, -1, 1);
                Sweeps.multiply(part, part, at);
                Sweeps.addProduct(out, out, part);
            }
            case GELU -> {
                bell(part, at);
                normalCdf(out, at, part);
                Sweeps.multiply(part, part, at);
                Sweeps.addScaled(out, out, (float) (1 / Math.sqrt(2 * Math.PI)), part);
            }
            default -> sigmoid(out, at);
        }
        arena.release(part);
    }

    private Block scratch(Block like) {
        return arena.allocate(like.rows(), like.columns());
    }

    private static void multiplyByEluSlope(Block gradient, Block value) {
        for (int i = 0; i < gradient.length; i += LANES) {
            FloatVector y = FloatVector.fromArray(SPECIES, value.data, value.start + i);
            FloatVector g = FloatVector.fromArray(SPECIES, gradient.data, gradient.start + i);
            y.fma(g, g).blend(g, y.compare(VectorOperators.GT, 0f)).intoArray(gradient.data, gradient.start + i);
        }
    }

    private static void scaleWhereNotPositive(Block out, Block in, Block sign, float factor) {
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, in.data, in.start + i);
            x.mul(factor)
                    .blend(
                            x,
                            FloatVector.fromArray(SPECIES, sign.data, sign.start + i)
                                    .compare(VectorOperators.GT, 0f))
                    .intoArray(out.data, out.start + i);
        }
    }

    private static void scaledMagnitude(Block out, Block x, float factor) {
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector.fromArray(SPECIES, x.data, x.start + i)
                    .abs()
                    .mul(factor)
                    .intoArray(out.data, out.start + i);
        }
    }

    private static void sigmoid(Block out, Block x) {
        Transcendentals.exp(out, x, -1);
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = 0; i < out.length; i += LANES) {
            one.div(FloatVector.fromArray(SPECIES, out.data, out.start + i).add(one))
                    .intoArray(out.data, out.start + i);
        }
    }

    /** With {@code e = exp(-2 |x|) - 1}, {@code tanh(-|x|) = e / (e + 2)}. */
    private static void finishTanh(Block out, Block in, Block part) {
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector e = FloatVector.fromArray(SPECIES, part.data, part.start + i);
            FloatVector negative = e.div(e.add(2f));
            negative.blend(
                            negative.neg(),
                            FloatVector.fromArray(SPECIES, in.data, in.start + i)
                                    .compare(VectorOperators.GT, 0f))
                    .intoArray(out.data, out.start + i);
        }
    }

    /** With {@code e = exp(-|x|)}, adds {@code log(1 + e) = 2 atanh(e / (e + 2))}, by its series, to {@code max(x, 0)}. */
    private static void finishSoftplus(Block out, Block in, Block part) {
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, in.data, in.start + i);
            FloatVector e = FloatVector.fromArray(SPECIES, part.data, part.start + i);
            FloatVector z = e.div(e.add(2f));
            FloatVector square = z.mul(z);
            FloatVector series = square.fma(1f / 13, 1f / 11).mul(square).add(1f / 9);
            series = series.mul(square).add(1f / 7).mul(square).add(1f / 5);
            series = series.mul(square).add(1f / 3).mul(square).add(1f);
            series.fma(z.add(z), x.blend(0f, x.lt(0f))).intoArray(out.data, out.start + i);
        }
    }

    private static void bell(Block out, Block x) {
        Sweeps.multiply(out, x, x);
        Transcendentals.exp(out, out, -0.5f);
    }

    /** Formula 26.2.17 of Abramowitz and Stegun, within 7.5e-8, given {@code exp(-x^2 / 2)}. */
    private static void normalCdf(Block out, Block in, Block bell) {
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, in.data, in.start + i);
            FloatVector t = one.div(x.abs().fma((float) 0.2316419, 1f));
            FloatVector series = t.fma((float) 1.330274429, (float) -1.821255978);
            series = series.mul(t).add((float) 1.781477937).mul(t).add((float) -0.356563782);
            series = series.mul(t).add((float) 0.319381530).mul(t).mul((float) 0.3989422804);
            FloatVector tail = series.mul(FloatVector.fromArray(SPECIES, bell.data, bell.start + i));
            tail.blend(one.sub(tail), x.compare(VectorOperators.GT, 0f)).intoArray(out.data, out.start + i);
        }
    }
}
