package org.bnode4j.nn.internal;

import org.hipparchus.special.Erf;

/** The functions that a backend applies to each entry, defined here in float64. Constants are PyTorch's defaults. */
public enum Elementwise {
    ELU(true),
    RELU(true),
    LEAKY_RELU(true),
    TANH(true),
    SIGMOID(true),
    SILU(false),
    GELU(false),
    SOFTPLUS(false),
    EXP(true),
    LOG(false),
    SQRT(true),
    SIN(false),
    COS(false),
    ABS(false);

    /** The slope of {@link #LEAKY_RELU} below zero. */
    public static final double LEAK = 0.01;

    private static final double SOFTPLUS_THRESHOLD = 20;

    private final boolean slopeFromValue;

    Elementwise(boolean slopeFromValue) {
        this.slopeFromValue = slopeFromValue;
    }

    /** Tells whether {@link #slope} takes the function's value, so that its argument need not be kept. */
    public boolean slopeFromValue() {
        return slopeFromValue;
    }

    public double value(double x) {
        return switch (this) {
            case ELU -> x > 0 ? x : Math.expm1(x);
            case RELU -> x < 0 ? 0 : x;
            case LEAKY_RELU -> x < 0 ? LEAK * x : x;
            case TANH -> Math.tanh(x);
            case SIGMOID -> 1 / (1 + Math.exp(-x));
            case SILU -> x * SIGMOID.value(x);
            case GELU -> x * normalCdf(x);
            case SOFTPLUS -> x > SOFTPLUS_THRESHOLD ? x : Math.log1p(Math.exp(x));
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SQRT -> Math.sqrt(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case ABS -> Math.abs(x);
        };
    }

    /** Returns the derivative, given the function's value or its argument as {@link #slopeFromValue} says. */
    public double slope(double at) {
        return switch (this) {
            case ELU -> at > 0 ? 1 : at + 1;
            case RELU -> at > 0 ? 1 : 0;
            case LEAKY_RELU -> at > 0 ? 1 : LEAK;
            case TANH -> 1 - at * at;
            case SIGMOID -> at * (1 - at);
            case SILU -> SIGMOID.value(at) * (1 + at * SIGMOID.value(-at));
            case GELU -> normalCdf(at) + at * Math.exp(-at * at / 2) / Math.sqrt(2 * Math.PI);
            case SOFTPLUS -> at > SOFTPLUS_THRESHOLD ? 1 : SIGMOID.value(at);
            case EXP -> at;
            case LOG -> 1 / at;
            case SQRT -> 0.5 / at;
            case SIN -> Math.cos(at);
            case COS -> -Math.sin(at);
            case ABS -> Math.signum(at);
        };
    }

    private static double normalCdf(double x) {
        return Erf.erfc(-x / Math.sqrt(2)) / 2;
    }
}
