package org.bnode4j.nd4j;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bnode4j.nd4j.internal.ExactGelu;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Tensor;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationELU;
import org.nd4j.linalg.activations.impl.ActivationGELU;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationMish;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationSELU;
import org.nd4j.linalg.activations.impl.ActivationSigmoid;
import org.nd4j.linalg.activations.impl.ActivationSoftPlus;
import org.nd4j.linalg.activations.impl.ActivationSoftSign;
import org.nd4j.linalg.activations.impl.ActivationSwish;
import org.nd4j.linalg.activations.impl.ActivationTanH;

/** Translates activations between us and Deeplearning4j. */
final class Activations {
    static final String KNOWN = "identity, elu, relu, leakyrelu, selu, tanh, sigmoid, swish, mish, softplus, softsign"
            + " or gelu (not its precise form)";

    // From Klambauer et al., Self-Normalizing Neural Networks (2017).
    private static final double SELU_ALPHA = 1.6732632423543772;
    private static final double SELU_SCALE = 1.0507009873554805;

    private Activations() {}

    static IActivation theirs(Activation activation) {
        return switch (activation) {
            case IDENTITY -> new ActivationIdentity();
            case ELU -> new ActivationELU();
            case RELU -> new ActivationReLU();
            case LEAKY_RELU -> new ActivationLReLU();
            case TANH -> new ActivationTanH();
            case SIGMOID -> new ActivationSigmoid();
            case SILU -> new ActivationSwish();
            case GELU -> new ExactGelu();
            case SOFTPLUS -> new ActivationSoftPlus();
        };
    }

    /** Returns our activation that is the same function with the same constants. */
    static Optional<Activation> ours(IActivation activation) {
        return Arrays.stream(Activation.values())
                .filter(candidate -> theirs(candidate).equals(activation))
                .findFirst();
    }

    /** Returns the function as one of our activations or composed of our operations. */
    static Optional<UnaryOperator<Tensor>> function(IActivation activation) {
        Optional<Activation> same = ours(activation);
        if (same.isPresent()) {
            return Optional.of(x -> x.apply(same.get()));
        } else if (activation instanceof ActivationLReLU leaky) {
            return Optional.of(x -> scaledBelowZero(x, x, leaky.getAlpha()));
        } else if (activation instanceof ActivationELU elu) {
            return Optional.of(x -> scaledBelowZero(x, x.apply(Activation.ELU), elu.getAlpha()));
        } else if (activation instanceof ActivationSELU) {
            return Optional.of(
                    x -> scaledBelowZero(x, x.apply(Activation.ELU), SELU_ALPHA).times(SELU_SCALE));
        } else if (activation instanceof ActivationSoftSign) {
            return Optional.of(x -> x.dividedBy(x.abs().plus(1)));
        } else if (activation instanceof ActivationMish) {
            return Optional.of(x -> x.times(x.apply(Activation.SOFTPLUS).apply(Activation.TANH)));
        } else if (activation instanceof ActivationGELU gelu && !gelu.isPrecise()) {
            return Optional.of(x -> x.times(x.times(1.702).apply(Activation.SIGMOID)));
        }
        return Optional.empty();
    }

    /** Takes {@code y}, which is {@code x} above zero, and scales it elsewhere. */
    private static Tensor scaledBelowZero(Tensor x, Tensor y, double factor) {
        Tensor above = x.apply(Activation.RELU);
        return above.plus(y.minus(above).times(factor));
    }
}
