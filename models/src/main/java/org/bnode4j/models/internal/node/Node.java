package org.bnode4j.models.internal.node;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bnode4j.models.internal.Dynamics;
import org.bnode4j.models.internal.Initialization;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.Networks;
import org.bnode4j.models.internal.Normalization;
import org.bnode4j.models.internal.Scaling;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** A neural ODE. It is solved in normalised units, so that tolerances mean the same for every variable. */
public final class Node implements Model {
    private final NodeNetwork network;
    private final Scaling scaling;
    private final Networks networks = new Networks();
    private final double timeScale;
    private final Mlp system;
    private final @Nullable Mlp output;

    Node(NodeNetwork network, Scaling scaling) {
        if (scaling.size(Signal.STATE_RATES) != scaling.size(Signal.STATES)) {
            throw new ModelException("a NODE needs a normalisation of each state's derivative");
        }
        this.network = network;
        this.scaling = scaling;
        this.timeScale = fastestRate(scaling);
        int states = scaling.size(Signal.STATES);
        int controls = scaling.size(Signal.CONTROLS);
        int parameters = scaling.size(Signal.PARAMETERS);
        system = networks.mlp(
                "NeuralODEFunc.system_nn",
                states + controls + parameters,
                network.linearHiddenDim(),
                states,
                network.nLinearLayers(),
                network.activation());
        output = !scaling.has(Signal.OUTPUTS)
                ? null
                : networks.mlp(
                        "OutputNetwork.output_nn",
                        states + (network.controlsToOutputNn() ? controls : 0) + parameters,
                        network.hiddenDimOutputNn(),
                        scaling.size(Signal.OUTPUTS),
                        network.nLayersOutputNn(),
                        network.activation());
    }

    /** Returns the typical rate, in deviations, of the state that moves fastest; 1 where none moves. */
    private static double fastestRate(Scaling scaling) {
        double[] mean = scaling.of(Signal.STATE_RATES).mean();
        double[] deviation = scaling.of(Signal.STATE_RATES).deviation();
        double[] inverse = scaling.of(Signal.STATES).inverse();
        return IntStream.range(0, mean.length)
                .mapToDouble(i -> Math.hypot(mean[i], deviation[i]) * inverse[i])
                .filter(rate -> rate > 0)
                .max()
                .orElse(1);
    }

    @Override
    public double timeScale() {
        return timeScale;
    }

    @Override
    public NodeNetwork architecture() {
        return network;
    }

    @Override
    public Scaling scaling() {
        return scaling;
    }

    @Override
    public Networks networks() {
        return networks;
    }

    @Override
    public List<Signal> predicted() {
        return output == null ? List.of(Signal.STATES) : List.of(Signal.STATES, Signal.OUTPUTS);
    }

    @Override
    public void initialize(Initialization.Choice choice, RandomGenerator random) {
        choice.field().apply(system.layers(), random);
        if (output != null) {
            choice.general().apply(output.layers(), random);
        }
    }

    /** Returns the states' derivative, normalised as {@link Signal#STATE_RATES}. */
    public Tensor rates(Tensor states, @Nullable Tensor controls, @Nullable Tensor parameters) {
        return system.apply(Networks.join(states, controls, parameters));
    }

    /** Returns the normalised outputs, or null for a model without any. */
    public @Nullable Tensor outputs(Tensor states, @Nullable Tensor controls, @Nullable Tensor parameters) {
        return output == null
                ? null
                : output.apply(Networks.join(states, network.controlsToOutputNn() ? controls : null, parameters));
    }

    @Override
    public Dynamics dynamics(Tape tape, int rows, @Nullable Tensor parameters) {
        Normalization rates = scaling.of(Signal.STATE_RATES);
        Tensor scale = tape.constant(inOwnUnits(rates.deviation())).repeatedTo(rows, rates.size());
        Tensor shift = tape.constant(inOwnUnits(rates.mean())).repeatedTo(rows, rates.size());
        return new Dynamics() {
            @Override
            public Tensor initialState(Tensor states, @Nullable Tensor controls) {
                return states;
            }

            @Override
            public Tensor input(Tensor controls) {
                return controls;
            }

            @Override
            public Tensor drift(Tensor state, @Nullable Tensor input) {
                return rates(state, input, parameters).times(scale).plus(shift);
            }

            @Override
            public Tensor derivative(Tensor state, @Nullable Tensor input) {
                return drift(state, input).times(timeScale);
            }

            @Override
            public Tensor decode(Tensor state, @Nullable Tensor input) {
                return Networks.join(state, outputs(state, input, parameters), null);
            }
        };
    }

    /** Turns a rate of each state into its deviations per unit of the model's time. */
    private double[] inOwnUnits(double[] physical) {
        double[] inverse = scaling.of(Signal.STATES).inverse();
        return IntStream.range(0, inverse.length)
                .mapToDouble(i -> physical[i] * inverse[i] / timeScale)
                .toArray();
    }
}
